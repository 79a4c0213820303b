using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking;

namespace EigenTrack.Surrogates;

/// <summary>
/// The paper's piecewise-linear surrogate, on a <see cref="LayeredGrid"/>. A branch has a value where all the points used have it.
/// </summary>
internal sealed class LinearSurrogate(ParameterBox box, IReadOnlyList<LabelledPoint> grid, IReadOnlyList<Matrix> coordinates) : ISurrogate
{
    public const string Kind = "linear";

    private readonly LayeredGrid layers = new([.. grid.Select(p => box.ToUnit(p.Point))], box.Dimension);

    /// <summary>The model that the grid's values came from, if any. It answers wherever interpolation would lose a branch.</summary>
    public ISurrogate? Reduced { get; init; }

    /// <summary>For a rotor, the whirl of each grid point's modes; otherwise empty.</summary>
    public IReadOnlyList<Whirl[]> Whirls { get; init; } = [];

    public static LinearSurrogate Load(Archive archive, double tolerance) => new(
        ParameterBox.Load(archive.Child("box")),
        [.. archive.Children("points")
            .Select(p => new LabelledPoint(new ParameterPoint(p.Numbers("point")), 0, p.Numbers("values"), p.Integers("branches")))],
        [.. archive.Children("points").Select(p => p.Matrix("coordinates"))])
    {
        Reduced = archive.Has("reduced") ? StoredSurrogate.Load(archive.Child("reduced"), tolerance) : null,
        Whirls = archive.Has("whirls")
            ? Array.ConvertAll(archive.Children("whirls"), point => Array.ConvertAll(point.Integers("whirls"), whirl => (Whirl)whirl))
            : [],
    };

    public Archive Save()
    {
        Archive archive = new Archive().With("kind", Kind).With("box", box.Save()).With("points", grid.Zip(coordinates, (p, modes) =>
            new Archive().With("point", p.Point.Values.ToArray()).With("values", p.Eigenvalues).With("branches", p.Branches)
                .With("coordinates", modes)));
        archive = archive.With(
            "whirls", Whirls.Select(point => new Archive().With("whirls", Array.ConvertAll(point, whirl => (int)whirl))));
        return Reduced is null ? archive : archive.With("reduced", Reduced.Save());
    }

    public Answer Check(ParameterPoint point)
    {
        GridWeight[] weights = Weights(point);
        if (KeepsEveryBranch(weights))
        {
            return new Answer(Interpolate(weights));
        }

        if (Reduced?.Check(point) is { } answer)
        {
            return new Answer([.. answer.Values.Select(value => value with { ErrorEstimate = null })], answer.Trust, answer.Warning);
        }

        // That is how the paper's surrogate is defined, so it is no fault of this answer.
        return new Answer(
            Interpolate(weights),
            Trust.Sound,
            $"Near {box.Describe(point)} a branch enters or leaves the window between grid points, and the linear surrogate " +
            "omits it. Widen the window, or use method = \"guarded\".");
    }

    /// <summary>The gradients are the reduced model's if there is one, as the interpolant's are only of first order.</summary>
    public PointModes Examine(ParameterPoint point)
    {
        Answer answer = Check(point);
        if (Reduced is null)
        {
            return new PointModes(answer, () => Slopes(point, answer.Branches))
            {
                WhyNoGradient = () => "it is outside the window at a neighbouring grid point",
            };
        }

        var reduced = new Lazy<PointModes>(() => Reduced.Examine(point));
        double[]? GradientOf(BranchValue value) =>
            value.Branch > 0 && reduced.Value.Find(value.Branch) is >= 0 and int mode ? reduced.Value.Gradients[mode] : null;
        return new PointModes(answer, () => Array.ConvertAll(answer.Branches, GradientOf))
        {
            WhyNoGradient = () =>
                reduced.Value.Gradients.Contains(null) ? reduced.Value.WhyNoGradient() : "the reduced model lacks its label",
        };
    }

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point)
    {
        if (Weights(point) is not [var only])
        {
            return null;
        }

        int[] branches = grid[only.Point].Branches;
        int[] byBranch = [.. Enumerable.Range(0, branches.Length).OrderBy(mode => branches[mode])];
        return (Check(point).Branches, coordinates[only.Point].SelectColumns(byBranch));
    }

    private BranchValue[] Interpolate(GridWeight[] weights)
    {
        SortedDictionary<int, List<double>> terms = [];
        foreach (var (point, weight) in weights)
        {
            foreach (var (branch, value) in grid[point].Branches.Zip(grid[point].Eigenvalues))
            {
                if (!terms.TryGetValue(branch, out List<double>? shares))
                {
                    terms[branch] = shares = [];
                }

                shares.Add(weight * value);
            }
        }

        List<BranchValue> values = [];
        foreach (var (branch, shares) in terms)
        {
            if (shares.Count == weights.Length)
            {
                values.Add(new BranchValue(branch, shares.Sum(), null) { Whirl = WhirlOf(branch, weights) });
            }
        }

        return [.. values];
    }

    /// <summary>That at the weightiest of the points where the branch whirls. At rest it does not, however near to rest it does.</summary>
    private Whirl WhirlOf(int branch, GridWeight[] weights) => Whirls.Count == 0 ? Whirl.None : weights
        .OrderByDescending(weight => weight.Weight)
        .Select(weight => Whirls[weight.Point][Array.IndexOf(grid[weight.Point].Branches, branch)])
        .FirstOrDefault(whirl => whirl != Whirl.None);

    private double[]?[] Slopes(ParameterPoint point, BranchValue[] values)
    {
        double[]?[] gradients = Array.ConvertAll(values, _ => new double[box.Dimension]);
        for (int axis = 0; axis < box.Dimension; axis++)
        {
            BranchValue[] slopes = Interpolate(layers.Slopes(box.ToUnit(point), axis) ?? []);
            foreach (var (mode, value) in values.Index())
            {
                int found = Array.FindIndex(slopes, slope => slope.Branch == value.Branch);
                gradients[mode] = found < 0 ? null : gradients[mode];
                gradients[mode]?[axis] = slopes[found].Eigenvalue / box.Parameters[axis].WidthAt(point[axis]);
            }
        }

        return gradients;
    }

    /// <summary>Whether there are points to interpolate between, and all have the same branches.</summary>
    private bool KeepsEveryBranch(GridWeight[] weights) =>
        weights.Length > 0 && weights.All(w => grid[w.Point].Branches.Order().SequenceEqual(grid[weights[0].Point].Branches.Order()));

    /// <summary>None if no grid points surround the point, provided that the reduced model can answer instead.</summary>
    private GridWeight[] Weights(ParameterPoint point)
    {
        GridWeight[]? weights = layers.Weights(box.ToUnit(point));
        if (weights is null && Reduced is null)
        {
            throw new ComputationException($"No grid points surround {box.Describe(point)}. Use surrogate.type = \"reduced\".");
        }

        return weights ?? [];
    }
}
