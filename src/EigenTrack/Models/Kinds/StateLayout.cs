using EigenTrack.Dense;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Kinds;

/// <summary>
/// Where a rotor's matrices go in a pencil for z = (u, ωu). All the displacements u come first, and then the velocities of those that have
/// mass. The blocks of M leave out its zeros, so that a lumped mass adds little to a factorization. All results are doubled.
/// </summary>
internal sealed class StateLayout
{
    private readonly int size;
    private readonly SparsePattern pattern, doubled;

    /// <summary>For each entry of the pattern, that of the written matrices which it takes.</summary>
    private readonly int[] sources;

    /// <summary>For a matrix that has an entry wherever M may, on the pattern that all the written matrices share.</summary>
    public StateLayout(SymmetricMatrix mass)
    {
        SparsePattern written = mass.Pattern;
        size = written.Size;
        bool HasMass(int entry) => mass.Values[entry] != 0;
        Massive = [.. Enumerable.Range(0, size).Where(row => HasMass(written.ColumnStarts[row]))];
        var velocities = new int?[size];
        foreach (var (place, row) in Massive.Index())
        {
            velocities[row] = size + place;
        }

        // The matrix of the sources' indices sorts them into the new pattern.
        List<int> rows = [], columns = [];
        List<double> indices = [];
        void Add(int? row, int? column, int entry)
        {
            if (row is not null && column is not null)
            {
                rows.Add(row.Value);
                columns.Add(column.Value);
                indices.Add(entry);
            }
        }

        for (int j = 0; j < size; j++)
        {
            for (int entry = written.ColumnStarts[j]; entry < written.ColumnStarts[j + 1]; entry++)
            {
                int i = written.Rows[entry];
                Add(i, j, entry);
                if (HasMass(entry))
                {
                    Add(velocities[i], velocities[j], entry);
                    Add(velocities[i], j, entry);
                    Add(i == j ? null : velocities[j], i, entry);
                }
            }
        }

        var sorted = SymmetricMatrix.FromEntries(size + Massive.Length, [.. rows], [.. columns], [.. indices]);
        (pattern, sources) = (sorted.Pattern, Array.ConvertAll(sorted.Values, index => (int)index));
        doubled = HermitianMatrix.Doubled(pattern);
    }

    private enum Block
    {
        Displacements,
        Mixed,
        Velocities,
    }

    /// <summary>The unknowns that have mass, ascending.</summary>
    public int[] Massive { get; }

    /// <summary>The rows of a doubled vector that hold u.</summary>
    public int DisplacementRows => 2 * size;

    /// <summary>A = [[iG, −M], [−M, 0]], from the lower triangles of G and M. Null stands for zeros.</summary>
    public SymmetricMatrix Coupling(double[]? gyroscopic, double[]? mass) => new HermitianMatrix(
        new SymmetricMatrix(pattern, Gathered((block, entry) => block == Block.Mixed ? -mass?[entry] : null)),
        Gathered((block, entry) => block == Block.Displacements ? gyroscopic?[entry] : null)).DoubledOn(doubled);

    /// <summary>B = diag(K, M), likewise.</summary>
    public SymmetricMatrix Energy(double[]? stiffness, double[]? mass)
    {
        double[] values = Gathered((block, entry) => block == Block.Mixed ? null : (block == Block.Velocities ? mass : stiffness)?[entry]);
        return new HermitianMatrix(new SymmetricMatrix(pattern, values)).DoubledOn(doubled);
    }

    /// <summary>(u, 0) for each z. Between two of these, A gives the form of iG.</summary>
    public Matrix AtRest(Matrix vectors) =>
        Matrix.Create(vectors.Rows, vectors.Columns, (i, j) => i < DisplacementRows ? vectors[i, j] : 0);

    /// <summary>(0, −u) for each z. Between one of these and one <see cref="AtRest"/>, A gives the form of M.</summary>
    public Matrix Moving(Matrix vectors) => Matrix.Create(vectors.Rows, vectors.Columns, (i, j) =>
        i < DisplacementRows ? 0 : -vectors[(2 * Massive[(i / 2) - size]) + (i % 2), j]);

    private double[] Gathered(Func<Block, int, double?> valueOf)
    {
        var values = new double[pattern.Count];
        for (int column = 0; column < pattern.Size; column++)
        {
            for (int p = pattern.ColumnStarts[column]; p < pattern.ColumnStarts[column + 1]; p++)
            {
                Block block = column >= size ? Block.Velocities : pattern.Rows[p] >= size ? Block.Mixed : Block.Displacements;
                values[p] = valueOf(block, sources[p]) ?? 0;
            }
        }

        return values;
    }
}
