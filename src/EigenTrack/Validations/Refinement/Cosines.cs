using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Validations.Refinement;

/// <summary>The cosines b(u, v) / ‖u‖ ‖v‖ between some shapes u, a row each, and orthonormal modes v, a column each.</summary>
internal sealed record Cosines(Matrix Values)
{
    public static Cosines Between(Matrix shapes, Matrix modes, SymmetricMatrix mass, Workers workers)
    {
        Matrix weighted = mass.Times(shapes, workers), products = weighted.TransposeTimes(modes, workers);
        double[] norms = [.. Enumerable.Range(0, shapes.Columns).Select(j => Math.Sqrt(Vectors.Dot(shapes.Column(j), weighted.Column(j))))];
        return new Cosines(Matrix.Create(products.Rows, products.Columns, (i, j) => norms[i] > 0 ? products[i, j] / norms[i] : 0));
    }

    /// <summary>The share of a shape that a mode holds.</summary>
    public double Share(int shape, int mode) => Values[shape, mode] * Values[shape, mode];

    public double[] SharesOf(int shape) => [.. Enumerable.Range(0, Values.Columns).Select(mode => Share(shape, mode))];

    /// <summary>For each shape the mode that is most like it, each taken once; or −1.</summary>
    public int[] BestPartners() => Assignment.Solve(Matrix.Create(Values.Rows, Values.Columns, (shape, mode) => -Share(shape, mode)));

    /// <summary>The orthogonal matrix that is nearest to the block of some shapes and as many modes.</summary>
    public Matrix Rotation(int[] shapes, int[] modes)
    {
        Matrix block = Values.SelectRows(shapes).SelectColumns(modes);
        var (squares, axes) = SymmetricEigen.All(block.TransposeTimes(block));
        Matrix scaled = Matrix.Create(axes.Rows, axes.Columns, (i, j) => squares[j] > 0 ? axes[i, j] / Math.Sqrt(squares[j]) : 0);
        return block.Times(scaled).Times(axes.Transposed());
    }
}
