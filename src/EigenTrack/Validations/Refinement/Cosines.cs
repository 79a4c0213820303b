using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Validations.Refinement;

/// <summary>The cosines b(u, v) / ‖u‖ ‖v‖ between some shapes u, a row each, and orthonormal modes v, a column each.</summary>
internal sealed record Cosines(ComplexMatrix Values)
{
    public Cosines(Matrix real)
        : this(new ComplexMatrix(real, null))
    {
    }

    public static Cosines Between(Matrix shapes, Matrix modes, SymmetricMatrix mass, Scalars scalars, Workers workers)
    {
        Matrix weighted = mass.Times(shapes, workers);
        ComplexMatrix products = scalars.Products(weighted, modes, workers);
        double[] norms = [.. Enumerable.Range(0, shapes.Columns).Select(j => Math.Sqrt(Vectors.Dot(shapes.Column(j), weighted.Column(j))))];
        return new Cosines(ComplexMatrix.Create(products.Rows, products.Columns, (i, j) => norms[i] > 0 ? products[i, j] / norms[i] : 0));
    }

    /// <summary>The share of a shape that a mode holds.</summary>
    public double Share(int shape, int mode) => (Values[shape, mode] * Complex.Conjugate(Values[shape, mode])).Real;

    public double[] SharesOf(int shape) => [.. Enumerable.Range(0, Values.Columns).Select(mode => Share(shape, mode))];

    /// <summary>For each shape the mode that is most like it, each taken once; or −1.</summary>
    public int[] BestPartners() => Assignment.Solve(Matrix.Create(Values.Rows, Values.Columns, (shape, mode) => -Share(shape, mode)));

    /// <summary>The unitary matrix that is nearest to the block of some shapes and as many modes.</summary>
    public ComplexMatrix Rotation(int[] shapes, int[] modes)
    {
        ComplexMatrix block = Values.Block(shapes, modes);
        return block.Times(block.AdjointTimes(block).Function(square => square > 0 ? 1 / Math.Sqrt(square) : 0));
    }
}
