using EigenTrack.Eigensolvers;
using EigenTrack.Meshes;
using static System.FormattableString;

namespace EigenTrack.FiniteElements;

/// <summary>A forecast of the room that a mesh's matrices and a solve take. It errs low, so as to refuse nothing that fits.</summary>
internal sealed record AssemblySize(double Cells, double Unknowns, double Entries)
{
    public const int BytesPerCell = 300;

    /// <summary>Entries are indexed by 32 bits, and the forecast needs a margin.</summary>
    public const int MostEntries = int.MaxValue / 4;

    /// <summary>The two matrices at a point and their pattern, with each entry's place in the fronts.</summary>
    private const int BytesPerEntry = 28;

    /// <summary>How many matrices are kept beside those of a solve.</summary>
    public int Terms { get; init; } = 2;

    /// <summary>Words that follow "the cells", or null if they fit.</summary>
    public string? Shortage => Bytes > MemoryBudget.Available
        ? Invariant($"need over {Bytes / 1e9:G3} GB of memory, and only {MemoryBudget.Available / 1e9:G3} GB is available")
        : Entries > MostEntries ? "give matrices with more entries than can be indexed" : null;

    private double Bytes => Math.Max(
        (BytesPerCell * Cells) + ((BytesPerEntry + (sizeof(double) * Terms)) * Entries), MemoryBudget.LeastPerSolve(Unknowns, Entries));

    public static AssemblySize Of(Mesh mesh, int order, int components, double fixedUnknowns) =>
        Of(mesh.Cells.CountBy(cell => cell.Shape).ToDictionary(s => s.Key, s => (double)s.Value), order, components, fixedUnknowns);

    /// <param name="cells">How many there are of each shape.</param>
    /// <param name="order">The elements' order.</param>
    /// <param name="components">The unknowns at a node.</param>
    /// <param name="fixedUnknowns">No fewer than the supports take away.</param>
    public static AssemblySize Of(IReadOnlyDictionary<CellShape, double> cells, int order, int components, double fixedUnknowns)
    {
        double nodes = 0, pairs = 0;
        foreach (var (shape, count) in cells)
        {
            // A lattice has orderᵈ nodes for each cube, and a cube holds 2 triangles or prisms, or 6 tetrahedra.
            int perCube = shape.Factors.Max() switch { 3 => 6, 2 => 2, _ => 1 };
            nodes += count * Math.Pow(order, shape.Dimension) / perCube;
            pairs += count * PairsPerCube(shape, order) / perCube;
        }

        double unknowns = Math.Max(0, (nodes * components) - fixedUnknowns);
        return new AssemblySize(cells.Values.Sum(), unknowns, unknowns * ((pairs / nodes * components) + 1) / 2);
    }

    /// <summary>The entries in the rows of one cube's nodes, for a scalar on a lattice. Those of a product of simplices multiply.</summary>
    private static double PairsPerCube(CellShape shape, int order)
    {
        int[] ofSimplex = order == 1 ? [3, 7, 15] : [8, 46, 230];
        return shape.Factors.Aggregate(1.0, (product, dimension) => product * ofSimplex[dimension - 1]);
    }
}
