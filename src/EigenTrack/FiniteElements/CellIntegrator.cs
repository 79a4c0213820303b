using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>
/// The cell matrices of some integrals. With G the shape functions, or one derivative of them, at all quadrature points, each product of
/// an integral adds G diag(weight · coefficient) G′ᵀ to the block of its two components.
/// </summary>
internal sealed class CellIntegrator(CellTables tables) : ICellMatrices
{
    private readonly double[] weighted = new double[4 * CellTables.MostNodes * CellTables.MostPoints];
    private readonly double[] local = new double[9 * CellTables.MostNodes * CellTables.MostNodes];

    /// <summary>The axes that the products use.</summary>
    private readonly int[] used = [.. tables.Integrals.SelectMany(integral => integral.Products).Select(p => p.TestAxis).Distinct()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Integrate(CellShape shape, int[] nodes)
    {
        tables.TabulateForProducts(shape, nodes);
        int count = nodes.Length, size = count * tables.Components, length = count * tables.Points;
        local.AsSpan(0, size * size).Clear();
        var matrix = new MatrixView(local, size, size, size);
        for (int k = 0; k < tables.Integrals.Length; k++)
        {
            foreach (int axis in used)
            {
                MatrixView shapes = tables.Shapes(axis);
                for (int q = 0, at = (axis + 1) * length; q < tables.Points; q++, at += count)
                {
                    Simd.Best.SetScaled(weighted.AsSpan(at, count), tables.Weight(k, q), shapes.Column(q));
                }
            }

            foreach (Product product in tables.Integrals[k].Products)
            {
                MatrixView test = new(weighted.AsSpan((product.TestAxis + 1) * length), count, tables.Points, count);
                matrix.Block(product.TestComponent * count, product.TrialComponent * count, count, count)
                    .AddProduct(1, test, tables.Shapes(product.TrialAxis).Transposed);
            }
        }

        return matrix.Values;
    }

    /// <summary>The sum of each row of the matrix, for integrals without derivatives. The shape functions of u add up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> RowSums(CellShape shape, int[] nodes)
    {
        tables.TabulateForProducts(shape, nodes);
        Span<double> sums = local.AsSpan(0, nodes.Length * tables.Components);
        sums.Clear();
        MatrixView shapes = tables.Shapes(Product.NoAxis);
        for (int k = 0; k < tables.Integrals.Length; k++)
        {
            foreach (Product product in tables.Integrals[k].Products)
            {
                Span<double> ofComponent = sums.Slice(product.TestComponent * nodes.Length, nodes.Length);
                for (int q = 0; q < tables.Points; q++)
                {
                    Vectors.AddScaled(ofComponent, tables.Weight(k, q), shapes.Column(q));
                }
            }
        }

        return sums;
    }
}
