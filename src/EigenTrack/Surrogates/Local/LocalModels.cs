using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Local;

/// <summary>
/// The reduced model, solved at each point on the small basis of the cell around it. The residual is still the full model's, so a cell's
/// answer is checked like any other. Where it fails, the larger cell around it answers, and in the end the whole basis.
/// </summary>
/// <param name="Whole">The model on its whole basis.</param>
/// <param name="Box">The cell that is the whole box.</param>
/// <param name="CellAxes">The coordinates in which the cells are halves.</param>
internal sealed record LocalModels(ReducedModel Whole, BasisCell Box, NaturalAxes CellAxes)
{
    /// <summary>A gap for the count is sought among so many of the last, which keeps it as high as the modes reach.</summary>
    private const int LastGaps = 3;

    /// <summary>If the whole basis has so many vectors for each mode, it first tries to improve a cell's modes by iteration.</summary>
    private const int FewModes = 12;

    /// <summary>
    /// Whether every answer of a cell is shown to lack no mode of the whole basis, so that a proof of the count carries over. That takes
    /// a definite form, and a sum of all the whole basis's terms, which is too dear for an interpolated model.
    /// </summary>
    public bool ChecksCount { get; init; } =
        !Whole.Window.IsInterior && Whole.Stiffness.Factors is FormulaFactors && Whole.Mass.Factors is FormulaFactors;

    public NaturalAxes Axes => Whole.Axes;

    public GuardedWindow Window => Whole.Window;

    public double Resolution => Whole.Resolution;

    public double Tolerance => Whole.Tolerance;

    /// <inheritdoc cref="ICheapModel.ForEvents"/>
    public LocalModels ForEvents => this with { Leniency = ModeLens.Leniency, ChecksCount = false };

    /// <summary>The multiple of the tolerance up to which a cell's answer is taken.</summary>
    private double Leniency { get; init; } = 1;

    public static LocalModels WithoutCells(ReducedModel model) => new(model, BasisCell.Whole(model), model.Axes);

    public static LocalModels Load(Archive archive, ReducedModel model) =>
        new(model, BasisCell.Whole(model).WithParts(archive, model), NaturalAxes.Load(model.Box, archive.Children("axes")));

    public Archive Save() => Box.Save().With("axes", CellAxes.Save());

    /// <summary>The same cells for a later state of the model.</summary>
    public LocalModels For(ReducedModel later)
    {
        if (ReferenceEquals(later, Whole))
        {
            return this;
        }

        // The norms are replaced whenever the basis grows. While they are the same, so are the cells' projections.
        BasisCell box = ReferenceEquals(later.Norms, Whole.Norms) ? Box : BasisCell.Whole(later).WithParts(Box);
        return this with { Whole = later, Box = box };
    }

    public RitzModes LowestModes(ParameterPoint point, int count) => Solve(point, pencil => pencil.Lowest(count));

    /// <inheritdoc cref="ReducedModel.GuardedModes"/>
    public RitzModes GuardedModes(ParameterPoint point) => Solve(point, pencil => pencil.Guarded());

    public double WorstError(RitzModes modes) => Whole.WorstError(modes);

    public Matrix Weigh(ParameterPoint point, Matrix shapes)
    {
        Subspace subspace = Holding(point, shapes);
        return subspace.Weighed(subspace.Of(Whole).Weigh(point, subspace.Coordinates(shapes)));
    }

    public ComplexMatrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors) =>
        Holding(point, vectors).Slopes(Whole, point, values, vectors);

    /// <inheritdoc cref="ReducedModel.PreciseSlopes"/>
    public ComplexMatrix[]? PreciseSlopes(ParameterPoint point, double[] values, Matrix vectors)
    {
        Subspace subspace = Holding(point, vectors);
        return subspace.Of(Whole).PreciseSlopes(point, values, subspace.Coordinates(vectors));
    }

    public ILens? Lens(ParameterPoint point, Matrix vectors, LocalWindow window) =>
        ModeLens.Of(Whole, Serving(point), point, vectors, window);

    private Subspace Serving(ParameterPoint point) => Box.Parts.Length == 0 ? Box.Subspace : Box.Serving([.. CellAxes.ToUnit(point)]);

    private Subspace Holding(ParameterPoint point, Matrix shapes)
    {
        Subspace subspace = Serving(point);
        while (!subspace.Holds(shapes))
        {
            subspace = subspace.Parent!;
        }

        return subspace;
    }

    private RitzModes Solve(ParameterPoint point, Func<ReducedPencil, RitzModes> solve)
    {
        Matrix? guesses = null;
        for (Subspace subspace = Serving(point); subspace.Parent is not null; subspace = subspace.Parent)
        {
            RitzModes modes = subspace.Lifted(solve(new ReducedPencil(subspace.Of(Whole), point)));
            bool hasRoom = Window.IsInterior || modes.Values.Length < subspace.Size / Whole.Scalars.Width;
            if (hasRoom && Passes(point, modes))
            {
                return modes;
            }

            guesses = hasRoom && !Window.IsInterior && FewModes * modes.Values.Length < Whole.Dimension ? modes.Vectors : null;
        }

        if (guesses is not null)
        {
            RitzModes improved = solve(new ReducedPencil(Whole, point, guesses));
            if (Passes(point, improved))
            {
                return improved;
            }
        }

        return solve(new ReducedPencil(Whole, point));
    }

    private bool Passes(ParameterPoint point, RitzModes modes) =>
        WorstError(modes) <= Leniency * Tolerance && (!ChecksCount || LacksNone(point, modes));

    /// <summary>The count is taken just above the window, or in the widest gap among the last few modes if they end before that.</summary>
    private bool LacksNone(ParameterPoint point, RitzModes modes)
    {
        var (values, vectors, window) = modes;
        double cut = CountingLevel.Above(window, values);
        if (values.Length > 1 && values[^1] < cut)
        {
            int above = Enumerable.Range(1, values.Length - 1).TakeLast(LastGaps).MaxBy(mode => values[mode] - values[mode - 1]);
            cut = (values[above - 1] + values[above]) / 2;
        }

        int below = Whole.Scalars.Width * values.Count(value => value < cut);
        MatrixView weighted = Whole.Scalars.Span(modes.Weigh(vectors)).View.Block(0, 0, vectors.Rows, below);
        return Whole.HasAtMost(Whole.Weights(point, cut), weighted, Math.Abs(cut - values.FirstOrDefault()) + window.Size);
    }
}
