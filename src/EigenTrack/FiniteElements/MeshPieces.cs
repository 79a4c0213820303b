using EigenTrack.Meshes;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements;

/// <summary>Finds the pieces of a mesh that share no node. Each vibrates on its own, which is seldom meant.</summary>
internal static class MeshPieces
{
    /// <summary>A remark describes no more pieces, and names no more groups of each.</summary>
    private const int MostDescribed = 4;

    /// <summary>
    /// Nothing for a mesh in one piece. A piece is supported by a fixed node, or by one of the held sides. Two facets that are joined, as
    /// in a periodic cell, make their pieces one.
    /// </summary>
    public static string? Remark(Mesh mesh, LagrangeSpace space, IEnumerable<Cell> heldSides, IEnumerable<(Cell, Cell)> joined)
    {
        List<List<Cell>> pieces = Find(mesh, joined);
        if (pieces.Count == 1)
        {
            return null;
        }

        HashSet<int> held = [.. heldSides.SelectMany(space.NodesOf)];
        int components = space.Geometry.Components;
        bool IsHeld(int node) => held.Contains(node) || space.Geometry.Unknowns.AsSpan(node * components, components).Contains(-1);
        List<List<Cell>> loose = pieces.FindAll(piece => !piece.SelectMany(space.NodesOf).Any(IsHeld));
        string which = loose.Count == 0
            ? $"Each has a support: {Describe(mesh, pieces)}"
            : $"{loose.Count} of them {(loose.Count == 1 ? "has" : "have")} no support: {Describe(mesh, loose)}";
        return $"The mesh is in {pieces.Count} pieces that are not joined, and each vibrates on its own. {which}. Pieces that touch " +
            "must share their nodes: fuse them, in Gmsh with BooleanFragments or Coherence, in Abaqus/CAE with Merge.";
    }

    private static List<List<Cell>> Find(Mesh mesh, IEnumerable<(Cell One, Cell Other)> joined)
    {
        // A joint is followed like a cell: a line from a corner of one facet to a corner of the other.
        Cell[] cells = [.. mesh.Cells, .. joined.Select(both => new Cell(CellShape.Line, [both.One.Vertices[0], both.Other.Vertices[0]]))];
        HashSet<Cell> joints = [.. cells.AsSpan(mesh.Cells.Length)];
        int[] owners = [.. cells.SelectMany((cell, index) => Enumerable.Repeat(index, cell.Shape.Corners.Length))];
        var touching = new Buckets([.. cells.SelectMany(cell => cell.Vertices.Take(cell.Shape.Corners.Length))], mesh.VertexCount);
        var isFound = new bool[cells.Length];
        List<List<Cell>> pieces = [];
        for (int first = 0; (first = Array.IndexOf(isFound, false, first)) >= 0;)
        {
            isFound[first] = true;
            List<Cell> piece = [cells[first]];
            for (int next = 0; next < piece.Count; next++)
            {
                foreach (int corner in piece[next].Shape.Whole)
                {
                    foreach (int place in touching[piece[next].Vertices[corner]])
                    {
                        if (!isFound[owners[place]])
                        {
                            isFound[owners[place]] = true;
                            piece.Add(cells[owners[place]]);
                        }
                    }
                }
            }

            piece.RemoveAll(joints.Contains);
            pieces.Add(piece);
        }

        return pieces;
    }

    private static string Describe(Mesh mesh, List<List<Cell>> pieces) =>
        string.Join("; ", pieces.Take(MostDescribed).Select(piece => Describe(mesh, piece)))
        + (pieces.Count > MostDescribed ? $"; and {pieces.Count - MostDescribed} more" : "");

    /// <summary>Its size, the box around it, and the groups of cells that lie wholly in it.</summary>
    private static string Describe(Mesh mesh, List<Cell> piece)
    {
        IEnumerable<double> Along(int axis) => piece.SelectMany(cell => cell.Shape.Whole.Select(c => mesh.Coordinate(cell, c, axis)));
        string Corner(Func<IEnumerable<double>, double> end) =>
            string.Join(", ", Enumerable.Range(0, mesh.Dimension).Select(axis => FormattableString.Invariant($"{end(Along(axis)):G6}")));
        HashSet<Cell> cells = [.. piece];
        string[] groups = [.. mesh.Groups.Where(group => group.Value.Length > 0 && cells.IsSupersetOf(group.Value))
            .Select(group => $"'{group.Key}'").Take(MostDescribed)];
        return $"{piece.Count} cell{(piece.Count == 1 ? "" : "s")} from ({Corner(Enumerable.Min)}) to ({Corner(Enumerable.Max)})"
            + (groups.Length > 0 ? $", with {string.Join(", ", groups)}" : "");
    }
}
