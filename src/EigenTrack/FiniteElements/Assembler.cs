using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements;

/// <summary>
/// Assembles integrals on the mesh as the map moves it at one point. Batches of cells are integrated in parallel and added in
/// order, so that the sum does not depend on the threads.
/// </summary>
internal sealed class Assembler(LagrangeSpace space, ParameterBox box, ParameterPoint point, Workers workers)
{
    // A round of batches waits in memory until it is added. With several for each thread, the threads end it at about the same time.
    private const int EntriesPerBatch = 30_000;
    private const int BatchesPerThread = 4;

    private readonly Matrix positions = space.Geometry.Positions(point, workers);

    private delegate ReadOnlySpan<double> CellVector(CellShape shape, int[] nodes);

    /// <summary>Of integrals that are skew together, the result holds the lower triangle, with v for the rows.</summary>
    public SymmetricMatrix Assemble(IEnumerable<Integral> integrals) => Assemble(integrals, tables => new CellIntegrator(tables));

    /// <summary>∫ σ : ∇uᵀ∇v, for the stress σ that a displacement has under an elastic stiffness.</summary>
    public SymmetricMatrix GeometricStiffness(IEnumerable<Integral> stiffness, ReadOnlySpan<double> displacement)
    {
        Matrix nodal = space.Geometry.NodalValues(displacement);
        return Assemble(stiffness, tables => new StressIntegrator(tables, nodal));
    }

    /// <summary>The integrals with u = 1 in each component, which leaves ∫ coefficient · v. They have no derivatives.</summary>
    public double[] Loads(IEnumerable<Integral> loads) => AssembleVector(loads, tables => new CellIntegrator(tables).RowSums);

    /// <summary>
    /// An elastic stiffness times a displacement, by way of the stress. A rigid motion of a cell then adds no rounding to speak of, as it
    /// does in the assembled matrix.
    /// </summary>
    public double[] InternalForces(IEnumerable<Integral> stiffness, ReadOnlySpan<double> displacement)
    {
        Matrix nodal = space.Geometry.NodalValues(displacement);
        return AssembleVector(stiffness, tables => new StressIntegrator(tables, nodal).InternalForces);
    }

    /// <summary>The unknown of a row of a cell's matrix, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Unknown(LagrangeSpace space, int[] nodes, int row) =>
        space.Geometry.Unknowns[(nodes[row % nodes.Length] * space.Geometry.Components) + (row / nodes.Length)];

    private double[] AssembleVector(IEnumerable<Integral> integrals, Func<CellTables, CellVector> integrator)
    {
        var vector = new double[space.Pattern.Size];
        foreach (var region in integrals.GroupBy(integral => integral.Cells))
        {
            var integrate = integrator(new CellTables(space, positions, box, point, [.. region]));
            foreach (Cell cell in region.Key)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                int[] nodes = space.NodesOf(cell);
                ReadOnlySpan<double> local = integrate(cell.Shape, nodes);
                for (int i = 0; i < local.Length; i++)
                {
                    if (Unknown(space, nodes, i) is >= 0 and int unknown)
                    {
                        vector[unknown] += local[i];
                    }
                }
            }
        }

        return vector;
    }

    private SymmetricMatrix Assemble(IEnumerable<Integral> integrals, Func<CellTables, ICellMatrices> integrator)
    {
        var values = HugePages.Zeros<double>(space.Pattern.Count);
        foreach (var region in integrals.GroupBy(integral => integral.Cells))
        {
            Cell[] cells = region.Key;
            int size = space.NodesOf(cells[0]).Length * space.Geometry.Components, perBatch = 1 + (EntriesPerBatch / (size * size));
            int count = ((cells.Length - 1) / perBatch) + 1, perRound = BatchesPerThread * workers.Count;
            Batch[] batches = [.. Enumerable.Range(0, Math.Min(count, 2 * perRound))
                .Select(_ => new Batch(space, integrator(new CellTables(space, positions, box, point, [.. region]))))];
            int[] waiting = [];
            foreach (int[] round in Enumerable.Range(0, count).Chunk(perRound).Append([]))
            {
                // One thread adds the last round while the others begin this one.
                workers.For(1 + round.Length, task =>
                {
                    if (task == 0)
                    {
                        Array.ForEach(waiting, b => batches[b % batches.Length].AddTo(values));
                    }
                    else
                    {
                        batches[round[task - 1] % batches.Length].Fill(cells, round[task - 1] * perBatch, perBatch);
                    }
                });
                waiting = round;
            }
        }

        return new SymmetricMatrix(space.Pattern, values);
    }

    /// <summary>Some cells' entries, each with its place in the pattern.</summary>
    private sealed class Batch(LagrangeSpace space, ICellMatrices integrator)
    {
        private readonly List<(int Place, double Value)> entries = [];

        public void Fill(Cell[] cells, int first, int count)
        {
            entries.Clear();
            foreach (Cell cell in cells.AsSpan(first, Math.Min(count, cells.Length - first)))
            {
                int[] nodes = space.NodesOf(cell);
                Collect(nodes, integrator.Integrate(cell.Shape, nodes));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddTo(double[] values)
        {
            foreach (var (place, value) in entries)
            {
                values[place] += value;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Collect(int[] nodes, ReadOnlySpan<double> local)
        {
            int size = nodes.Length * space.Geometry.Components;
            Span<int> unknowns = stackalloc int[size], indices = stackalloc int[size];
            for (int i = 0; i < size; i++)
            {
                unknowns[i] = Unknown(space, nodes, i);
                indices[i] = i;
            }

            // With the unknowns ascending, one walk down a column finds all its places.
            unknowns.Sort(indices);
            int[] rows = space.Pattern.Rows;
            for (int j = unknowns.Count(-1); j < size; j++)
            {
                for (int i = j, place = space.Pattern.ColumnStarts[unknowns[j]]; i < size; i++)
                {
                    double value = local[(indices[j] * size) + indices[i]];
                    if (value == 0)
                    {
                        continue;
                    }

                    // A node's components follow one another.
                    place += rows[place] < unknowns[i] ? 1 : 0;
                    place += rows[place] < unknowns[i] ? rows.AsSpan(place).IndexOf(unknowns[i]) : 0;

                    // A collapsed cell names one node twice, and then both of its triangles meet on the diagonal.
                    entries.Add((place, i > j && unknowns[i] == unknowns[j] ? 2 * value : value));
                }
            }
        }
    }
}
