using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Models.Prestress;
using EigenTrack.Parameters;

namespace EigenTrack.Models.Interpolation;

/// <summary>The interpolants of a loaded solid's parts, judged on some shapes, and the verdict on a pencil that is made of them.</summary>
internal sealed class SolidInterpolation
{
    /// <summary>K aims at a fifth of the tolerance, and the loads at half as much.</summary>
    private const double TolerancePerAim = 10;

    /// <summary>In a slender body most of the error is K's rounding, which no term lowers. The greedy can do with the rest.</summary>
    private const double AcceptedShare = 0.9;

    /// <summary>No more is added to the estimate. The doubt gives the whole error.</summary>
    private const double LargestError = 0.1;

    private readonly ParameterBox box;
    private readonly double tolerance;
    private readonly AffineApproximation elastic;

    /// <summary>Interpolates K and M. A shape's errors are relative to its uᵀK u / uᵀM u, or to its least size if that is more.</summary>
    public SolidInterpolation(
        LoadedSolid solid, Matrix shapes, double[] leastSizes, double tolerance, Workers workers, Action<int>? progress)
    {
        (box, this.tolerance) = (solid.Box.Even, tolerance);
        Pencil unloaded = solid.Unloaded.Assemble(box.Centre, workers);
        Matrix masses = unloaded.Mass.Project(shapes, shapes, workers);
        var modes = Matrix.Create(shapes.Rows, shapes.Columns, (i, j) => shapes[i, j] / Math.Sqrt(masses[j, j] > 0 ? masses[j, j] : 1));
        Matrix energies = unloaded.Stiffness.Project(modes, modes, workers);
        Sizes = [.. leastSizes.Select((size, j) => Math.Max(size, energies[j, j]))];
        var pairs = new Eigenpairs(Sizes, modes, 0);
        elastic = AffineApproximation.Of(solid.Unloaded, box, unloaded, pairs, Sizes, tolerance, workers, progress);
        Loads = new LoadInterpolation(box, unloaded.Stiffness, modes, tolerance / TolerancePerAim, workers);
    }

    /// <summary>For each shape, scaled to the mass 1.</summary>
    public double[] Sizes { get; }

    public InterpolatedPart Stiffness => new(Formula.Constant(1), elastic.Pencil.StiffnessFactors, elastic.Pencil.StiffnessTerms);

    public InterpolatedPart Mass => new(Formula.Constant(1), elastic.Pencil.MassFactors, elastic.Pencil.MassTerms);

    public LoadInterpolation Loads { get; }

    /// <summary>The pencil of a model, whose A and B are the sums of these parts.</summary>
    public AffineApproximation Judged(Model model, InterpolatedPart[] a, InterpolatedPart[] b)
    {
        AffinePencil pencil = InterpolatedPart.Join(box, a, b) with { HasDefiniteMass = model.HasDefiniteMass, Scalars = model.Scalars };
        double ofLoads = Loads.Fits.Sum(fit => fit.Error), error = elastic.Error + ofLoads;
        IReadOnlyList<string> doubts = error <= AcceptedShare * tolerance ? []
            : elastic.Error > ofLoads && elastic.Doubts.Count > 0 ? elastic.Doubts
            : [AffineApproximation.Doubt(error, box.Describe(Loads.Fits.MaxBy(fit => fit.Error)!.Worst))];
        return new AffineApproximation(pencil, Math.Min(error, LargestError), doubts);
    }
}
