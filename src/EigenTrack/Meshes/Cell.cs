using System.Runtime.CompilerServices;
using EigenTrack.Sparse.Ordering;

namespace EigenTrack.Meshes;

/// <summary>
/// Names a vertex, an edge, a face or a cell, whichever cell asks. Larger parts than edges may share both their lowest and
/// their highest corner, as two bricks do across an interface, so all the corners go into a 64-bit digest.
/// </summary>
internal readonly record struct PartKey(int Lowest, int Highest, ulong Digest)
{
    public override int GetHashCode() => (int)(Digest >> 32);
}

/// <summary>A cell's vertices: its corners and, if it is curved, its second-order nodes after them.</summary>
internal sealed record Cell(CellShape Shape, int[] Vertices)
{
    /// <summary>The names of its second-order nodes.</summary>
    public IEnumerable<PartKey> NodeKeys => Shape.Nodes.Select(Key);

    /// <summary>The part of the cell between some of its corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PartKey Key(int[] corners)
    {
        int lowest = int.MaxValue, highest = 0;
        ulong digest = 0;
        foreach (int corner in corners)
        {
            int vertex = Vertices[corner];
            lowest = Math.Min(lowest, vertex);
            highest = Math.Max(highest, vertex);
            digest += Graph.Scramble(vertex);
        }

        return new PartKey(lowest, highest, digest);
    }

    /// <summary>The straight facet between some of its corners.</summary>
    public Cell Facet(int[] corners) =>
        new(CellShape.Of(Shape.Dimension - 1, corners.Length), Array.ConvertAll(corners, corner => Vertices[corner]));
}
