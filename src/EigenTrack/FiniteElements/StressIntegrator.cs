using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>
/// The cell matrices of the geometric stiffness ∫ σ(w) : ∇uᵀ∇v, which are the same for each component. The stress of the displacement w
/// is read from the elastic stiffness, which is ∫ σ(w) : ∇v whatever the material.
/// </summary>
/// <param name="tables">Those of the elastic stiffness.</param>
/// <param name="displacement">w, with a row for each component and a column for each node.</param>
internal sealed class StressIntegrator(CellTables tables, Matrix displacement) : ICellMatrices
{
    private readonly int dimension = displacement.Rows;
    private readonly Matrix nodal = new(CellTables.MostNodes, 3), gradient = new(3, 3), stress = new(3, 3);
    private readonly double[] weighted = new double[3 * CellTables.MostNodes * CellTables.MostPoints];
    private readonly double[] local = new double[9 * CellTables.MostNodes * CellTables.MostNodes];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Integrate(CellShape shape, int[] nodes)
    {
        tables.Tabulate(shape, nodes);
        Gather(nodes);
        int count = nodes.Length, size = count * dimension, length = count * tables.Points;
        weighted.AsSpan(0, dimension * length).Clear();
        for (int q = 0; q < tables.Points; q++)
        {
            WeighStress(q, count);
            AddStressTimesGradients(q, weighted.AsSpan(q * count), step: length);
        }

        local.AsSpan(0, size * size).Clear();
        var matrix = new MatrixView(local, size, size, size);
        for (int a = 0; a < dimension; a++)
        {
            MatrixView test = new(weighted.AsSpan(a * length), count, tables.Points, count);
            matrix.Block(0, 0, count, count).AddProduct(1, test, tables.Shapes(a).Transposed);
        }

        for (int j = count; j < size; j++)
        {
            matrix.Column(j % count)[..count].CopyTo(matrix.Column(j)[(j - (j % count))..]);
        }

        return matrix.Values;
    }

    /// <summary>∫ σ(w) : ∇v, by component and then by node. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> InternalForces(CellShape shape, int[] nodes)
    {
        tables.Tabulate(shape, nodes);
        Gather(nodes);
        Span<double> forces = local.AsSpan(0, dimension * nodes.Length);
        forces.Clear();
        for (int q = 0; q < tables.Points; q++)
        {
            WeighStress(q, nodes.Length);
            AddStressTimesGradients(q, forces, step: nodes.Length);
        }

        return forces;
    }

    /// <summary>For each i, adds Σ σᵢⱼ ∂N / ∂xⱼ to the sums from i steps on. N is the shape functions at one point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStressTimesGradients(int q, Span<double> sums, int step)
    {
        for (int j = 0; j < dimension; j++)
        {
            ReadOnlySpan<double> slopes = tables.Shapes(j).Column(q);
            for (int i = 0; i < dimension; i++)
            {
                Vectors.AddScaled(sums.Slice(i * step, slopes.Length), stress[i, j], slopes);
            }
        }
    }

    /// <summary>A translation has no stress, so differences keep their digits at the tip of a slender body.</summary>
    private void Gather(int[] nodes)
    {
        for (int component = 0; component < dimension; component++)
        {
            for (int n = 0; n < nodes.Length; n++)
            {
                nodal[n, component] = displacement[component, nodes[n]] - displacement[component, nodes[0]];
            }
        }
    }

    /// <summary>The stress at a quadrature point, times that point's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighStress(int q, int count)
    {
        for (int component = 0; component < dimension; component++)
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                gradient[component, axis] = Vectors.Dot(nodal.Column(component)[..count], tables.Shapes(axis).Column(q));
            }
        }

        Array.Clear(stress.Values);
        for (int k = 0; k < tables.Integrals.Length; k++)
        {
            foreach (var (trial, trialAxis, test, testAxis) in tables.Integrals[k].Products)
            {
                stress[test, testAxis] += tables.Weight(k, q) * gradient[trial, trialAxis];
            }
        }
    }
}
