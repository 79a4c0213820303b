using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Shapes;

/// <summary>A snapshot of real shapes U, which keeps B U beside them so that no overlap needs the mass again.</summary>
internal sealed class RealSnapshot : ShapeSnapshot
{
    private readonly NaturalAxes axes;
    private readonly Lazy<Matrix[]> slopes;

    public RealSnapshot(ParameterPoint point, RitzPairs modes, NaturalAxes axes, Matrix vectors, Matrix weighted, Lazy<Matrix[]> slopes)
        : base(point, modes, axes)
    {
        this.axes = axes;
        this.slopes = slopes;
        Eigenvectors = modes.Vectors;
        Vectors = vectors;
        Weighted = weighted;
    }

    /// <summary>The solver's own vectors. They differ from the shapes only in a multiple eigenvalue.</summary>
    public Matrix Eigenvectors { get; }

    /// <summary>U.</summary>
    public Matrix Vectors { get; }

    /// <summary>B U.</summary>
    public Matrix Weighted { get; }

    public override IShapes Shapes => new RealShapes(Vectors);

    public override Matrix[] Slopes => slopes.Value;

    /// <summary>
    /// The eigenvectors that continue the branches: the solver's, but the shapes where neighbours are within the model's resolution. The
    /// shapes alone would not do for format 1, which unmixes modes that are much farther apart.
    /// </summary>
    public Matrix BranchVectors(double resolution)
    {
        Matrix vectors = Eigenvectors.Copy();
        for (int mode = 0; mode < Count; mode++)
        {
            if ((mode > 0 && Gap(mode - 1, mode) <= resolution) || (mode + 1 < Count && Gap(mode, mode + 1) <= resolution))
            {
                Vectors.Column(mode).CopyTo(vectors.Column(mode));
            }
        }

        return vectors;
    }

    /// <summary>The geometric mean over the two ends' masses, which a mere scaling of B leaves alone.</summary>
    public override IOverlaps OverlapsWith(ShapeSnapshot other)
    {
        var to = (RealSnapshot)other;
        Matrix cosines = Weighted.TransposeTimes(to.Vectors), inOtherMass = Vectors.TransposeTimes(to.Weighted);
        var areOpposed = new bool[cosines.Values.Length];
        for (int i = 0; i < areOpposed.Length; i++)
        {
            double mean = Math.Sqrt(Math.Max(0, cosines.Values[i] * inOtherMass.Values[i]));
            areOpposed[i] = mean > 0 && cosines.Values[i] < 0;
            cosines.Values[i] = mean;
        }

        return new Overlaps(cosines, areOpposed);
    }

    public override IModalFilter FilterFor(params int[] modes) => new Filter(Weighted.SelectColumns(modes));

    public override ShapeSnapshot WithoutSolve() =>
        new RealSnapshot(Point, new RitzPairs(Values, Eigenvectors, Window), axes, Vectors, Weighted, slopes);

    private sealed class Overlaps(Matrix cosines, bool[] areOpposed) : IOverlaps
    {
        public Matrix Cosines => cosines;

        public Phase Alignment(int row, int column) => areOpposed[(column * cosines.Rows) + row] ? Phase.HalfTurn : Phase.None;
    }

    private sealed class Filter(Matrix weighted) : IModalFilter
    {
        public Matrix Cosines(IShapes others)
        {
            Matrix cosines = weighted.TransposeTimes(RealShapes.VectorsOf(others));
            foreach (ref double cosine in cosines.Values.AsSpan())
            {
                cosine = Math.Abs(cosine);
            }

            return cosines;
        }
    }
}
