namespace EigenTrack.Meshes;

/// <summary>
/// A set of a mesh's vertices as a set of second-order nodes, which are named by their parts. A node that the mesh leaves out, such as
/// the centre of a face of a 20-node brick, belongs to the set if all the vertices on its edge, face or cell do.
/// </summary>
internal sealed class NodeSet
{
    private readonly Mesh mesh;
    private readonly HashSet<int> vertices;
    private readonly HashSet<PartKey> given = [], nodes = [];
    private readonly bool isEverything = true;

    public NodeSet(Mesh mesh, int[] members)
    {
        (this.mesh, vertices) = (mesh, [.. members]);
        foreach (Cell cell in mesh.Cells)
        {
            isEverything &= Array.TrueForAll(cell.Vertices, vertices.Contains);
            if (Array.Exists(cell.Vertices, vertices.Contains))
            {
                AddNodesOf(cell);
            }
        }
    }

    /// <summary>Whether no cell has any of the vertices.</summary>
    public bool IsEmpty => given.Count == 0;

    /// <summary>Whether it has a second-order node without all the corners around it, which first-order elements would lose.</summary>
    public bool NeedsSecondOrder { get; private set; }

    public HashSet<PartKey> Nodes => nodes;

    /// <summary>
    /// A set that is just the vertices of some sides means those sides, and not the chords through the body between them. Null for others.
    /// </summary>
    /// <param name="likely">The sides that are likely to be meant. The boundary is tried after them.</param>
    public Cell[]? Sides(Cell[] likely) => isEverything ? null : AsSides(likely) ?? AsSides(mesh.Boundary);

    /// <summary>Those of the sides whose nodes are all in the set.</summary>
    public Cell[] Covered(Cell[] sides) =>
        Array.FindAll(sides, side => Array.TrueForAll(side.Shape.Nodes, corners => nodes.Contains(side.Key(corners))));

    private Cell[]? AsSides(Cell[] sides)
    {
        Cell[] covered = Covered(sides);
        return given.IsSubsetOf(covered.SelectMany(side => side.NodeKeys)) ? covered : null;
    }

    private void AddNodesOf(Cell cell)
    {
        int[][] parts = cell.Shape.Nodes;
        for (int node = 0; node < parts.Length; node++)
        {
            if (node < cell.Vertices.Length && vertices.Contains(cell.Vertices[node]))
            {
                given.Add(cell.Key(parts[node]));
                nodes.Add(cell.Key(parts[node]));
                NeedsSecondOrder |= !HasAllOn(cell, parts[node], cell.Shape.Corners.Length);
            }
            else if (node >= cell.Vertices.Length && HasAllOn(cell, parts[node], cell.Vertices.Length))
            {
                nodes.Add(cell.Key(parts[node]));
            }
        }
    }

    /// <summary>Whether, of the cell's first so many vertices, the set has all that lie between these corners.</summary>
    private bool HasAllOn(Cell cell, int[] corners, int count)
    {
        for (int node = 0; node < count; node++)
        {
            if (!cell.Shape.Nodes[node].AsSpan().ContainsAnyExcept(corners) && !vertices.Contains(cell.Vertices[node]))
            {
                return false;
            }
        }

        return true;
    }
}
