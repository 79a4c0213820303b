using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Shapes;

/// <summary>A snapshot of the reduced model's shapes U, which keeps B U beside them so that no overlap needs the mass again.</summary>
internal sealed class RitzSnapshot : ShapeSnapshot
{
    private readonly NaturalAxes axes;
    private readonly Scalars scalars;
    private readonly Lazy<ComplexMatrix[]> slopes;

    public RitzSnapshot(
        ParameterPoint point, RitzPairs modes, NaturalAxes axes, Scalars scalars, Matrix vectors, Matrix weighted,
        Lazy<ComplexMatrix[]> slopes)
        : base(point, modes, axes)
    {
        this.axes = axes;
        this.scalars = scalars;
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

    public override IShapes Shapes => new RitzShapes(Vectors);

    public override ComplexMatrix[] Slopes => slopes.Value;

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

    /// <summary>Some modes' <see cref="BranchVectors"/>, each in the phase of its shape once that is turned.</summary>
    public Matrix TurnedVectors(int[] modes, Phase[] phases, double resolution)
    {
        Matrix vectors = BranchVectors(resolution).SelectColumns(modes);
        ComplexMatrix overlaps = scalars.Products(Weighted.SelectColumns(modes), vectors);
        foreach (var (column, mode) in modes.Index())
        {
            RitzShapes.Turn(vectors.Column(column), Phase.Undoing(overlaps[column, column]) + phases[mode]);
        }

        return vectors;
    }

    /// <summary>The geometric mean over the two ends' masses, which a mere scaling of B leaves alone.</summary>
    public override IOverlaps OverlapsWith(ShapeSnapshot other)
    {
        var to = (RitzSnapshot)other;
        ComplexMatrix inOwnMass = scalars.Products(Weighted, to.Vectors), inOtherMass = scalars.Products(Vectors, to.Weighted);
        var cosines = Matrix.Unfilled(Count, to.Count);
        var turns = new float[cosines.Values.Length];
        for (int j = 0; j < cosines.Columns; j++)
        {
            for (int i = 0; i < cosines.Rows; i++)
            {
                Complex own = inOwnMass[i, j], others = inOtherMass[i, j];
                cosines[i, j] = Math.Sqrt(Math.Max(0, (own.Real * others.Real) + (own.Imaginary * others.Imaginary)));
                turns[(j * cosines.Rows) + i] = cosines[i, j] > 0 ? (float)Phase.Undoing(own + others).Turns : 0;
            }
        }

        return new Overlaps(cosines, turns);
    }

    public override IModalFilter FilterFor(params int[] modes) => new Filter(Weighted.SelectColumns(modes), scalars);

    public override ShapeSnapshot WithoutSolve() =>
        new RitzSnapshot(Point, new RitzPairs(Values, Eigenvectors, Window), axes, scalars, Vectors, Weighted, slopes);

    /// <summary>Every edge of the grid keeps these, and a phase needs few digits.</summary>
    private sealed class Overlaps(Matrix cosines, float[] turns) : IOverlaps
    {
        public Matrix Cosines => cosines;

        public Phase Alignment(int row, int column) => new(turns[(column * cosines.Rows) + row]);
    }

    private sealed class Filter(Matrix weighted, Scalars scalars) : IModalFilter
    {
        public Matrix Cosines(IShapes others) => scalars.Products(weighted, RitzShapes.VectorsOf(others)).Magnitudes();
    }
}
