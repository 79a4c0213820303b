using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Surrogates.Shapes;

/// <summary>The reduced model as the guarded tracker sees it.</summary>
internal sealed class RitzCheapModel(LocalModels local) : ICheapModel
{
    /// <summary>About the golden angle. The cosines of its multiples make a direction that no symmetry of the box singles out.</summary>
    private const double GenericAngle = 2.4;

    public NaturalAxes Axes => local.Axes;

    public GuardedWindow Window => local.Window;

    public double Resolution => local.Resolution;

    public ICheapModel ForEvents => new RitzCheapModel(local.ForEvents);

    private Scalars Scalars => local.Whole.Scalars;

    public IModes LowestModes(ParameterPoint point, int count) => local.LowestModes(point, count);

    public double WorstError(IModes solved) => local.WorstError((RitzModes)solved);

    public ShapeSnapshot SnapshotOfAll(ParameterPoint point, IModes modes, IReadOnlyList<ModeRange> multiples)
    {
        var pairs = (RitzPairs)modes;
        Matrix shapes = multiples.Count == 0 ? pairs.Vectors : pairs.Vectors.Copy();
        foreach (ModeRange multiple in multiples)
        {
            Matrix unmixed = Unmixed(point, pairs.Values[multiple.First..multiple.End], pairs.Vectors.SelectColumns([.. multiple.Modes]));
            unmixed.Values.CopyTo(shapes.Values, multiple.First * shapes.Rows);
        }

        return Snapshot(point, pairs, shapes, pairs as RitzModes);
    }

    public ShapeSnapshot SnapshotOfSome(ParameterPoint point, IModes modes, int[] chosen)
    {
        var all = (RitzPairs)modes;
        var some = new RitzPairs(Array.ConvertAll(chosen, mode => all.Values[mode]), all.Vectors.SelectColumns(chosen), all.Window);
        return Snapshot(point, some, some.Vectors, all as RitzModes);
    }

    public ShapeSnapshot SnapshotOfShapes(ParameterPoint point, double[] values, IShapes shapes, LocalWindow window)
    {
        Matrix vectors = RitzShapes.VectorsOf(shapes);
        return Snapshot(point, new RitzPairs(values, vectors, window), vectors, solve: null);
    }

    public IShapes LoadShapes(Archive archive) => RitzShapes.Load(archive);

    /// <summary>The basis only grows, so earlier shapes have no part in its later vectors.</summary>
    public IShapes Adopt(IShapes earlier) => new RitzShapes(RitzShapes.VectorsOf(earlier).Padded(local.Whole.Size));

    public bool IsSmoothBetween(ParameterPoint from, ParameterPoint to) => local.Whole.IsSmoothBetween(from, to);

    public ILens? Lens(ParameterPoint point, IReadOnlyList<IShapes> span, LocalWindow window)
    {
        Matrix[] parts = [.. span.Select(RitzShapes.VectorsOf)];
        return local.Lens(point, Matrix.Join(parts[0].Rows, parts), window);
    }

    /// <summary>A solve that is still at hand has the mass assembled already, and a lens has a cheaper way to the slopes too.</summary>
    private RitzSnapshot Snapshot(ParameterPoint point, RitzPairs pairs, Matrix shapes, RitzModes? solve)
    {
        Matrix weighted = solve?.Weigh(shapes) ?? local.Weigh(point, shapes);

        // The slopes wait as long as the snapshot is kept, so they must hold on to neither the pairs nor a solve of the whole model.
        double[] values = pairs.Values;
        var lens = solve as LensModes;
        var slopes = new Lazy<ComplexMatrix[]>(() => lens?.Slopes(values, shapes) ?? local.Slopes(point, values, shapes));
        return new RitzSnapshot(point, pairs, Axes, Scalars, shapes, weighted, slopes);
    }

    /// <summary>
    /// What a multiple eigenvalue's vectors split into, by first-order perturbation in a generic direction. Each takes the place of the
    /// vector that it is most like.
    /// </summary>
    private Matrix Unmixed(ParameterPoint point, double[] values, Matrix vectors)
    {
        var perturbed =
            Matrix.Create(Scalars.Width * values.Length, values.Length, (i, j) => i == Scalars.Width * j ? values[j] - values[0] : 0);
        foreach (var (axis, slopes) in local.Slopes(point, values, vectors).Index())
        {
            Vectors.AddScaled(perturbed.Values, Math.Cos(GenericAngle * axis), Scalars.Vectors(slopes).Values);
        }

        Matrix rotation = SymmetricEigen.All(Scalars.Span(perturbed), Scalars).Vectors, shares = Scalars.Entries(rotation).Magnitudes();
        if (Scalars.AreComplex && point.Equals(Axes.Box.LowerCorner))
        {
            // Branches are numbered here, so a rotor's pairs at rest go in the order into which they part. Real modes keep
            // the numbers that users know.
            return Scalars.Combine(vectors, rotation);
        }

        int[] nearest = Assignment.Solve(Matrix.Create(values.Length, values.Length, (i, j) => -shares[i, j] * shares[i, j]));
        return Scalars.Combine(vectors, rotation.SelectColumns(nearest));
    }
}
