namespace EigenTrack.Meshes;

/// <summary>A cell's vertices: its corners and, if it is curved, its second-order nodes after them.</summary>
internal sealed record Cell(CellShape Shape, int[] Vertices)
{
    /// <summary>Names the edge, face or cell between some corners, whichever cell asks: its three smallest vertices.</summary>
    public (int, int, int, int) Key(int[] corners)
    {
        int[] vertices = Array.ConvertAll(corners, corner => Vertices[corner]);
        Array.Sort(vertices);
        return (vertices.Length, vertices[0], vertices.Length > 1 ? vertices[1] : 0, vertices.Length > 2 ? vertices[2] : 0);
    }
}

/// <summary>Cells of one dimension, vertices with three coordinates each, and named groups of cells of any dimension.</summary>
internal sealed record Mesh(double[][] Vertices, Cell[] Cells, IReadOnlyDictionary<string, Cell[]> Groups)
{
    public int Dimension => Cells[0].Shape.Dimension;

    /// <summary>Lines, quadrilaterals or hexahedra, which keep all the symmetries of the box.</summary>
    public static Mesh Box(double[] lengths, int[] counts)
    {
        int Stride(int axis, int extra) => counts[..axis].Aggregate(1, (product, count) => product * (count + extra));
        int[] vertexStrides = [.. counts.Select((_, axis) => Stride(axis, 1))], cellStrides = [.. counts.Select((_, axis) => Stride(axis, 0))];
        int Index(int vertex, int axis) => vertex / vertexStrides[axis] % (counts[axis] + 1);
        var shape = CellShape.Cubes[counts.Length];
        var mesh = new Mesh(
            [.. Enumerable.Range(0, Stride(counts.Length, 1)).Select(vertex =>
                Enumerable.Range(0, 3).Select(axis => axis < counts.Length ? lengths[axis] * Index(vertex, axis) / counts[axis] : 0).ToArray())],
            [.. Enumerable.Range(0, Stride(counts.Length, 0)).Select(cell => new Cell(shape, Array.ConvertAll(shape.Corners, corner =>
                corner.Select((offset, axis) => ((cell / cellStrides[axis] % counts[axis]) + offset) * vertexStrides[axis]).Sum())))],
            new Dictionary<string, Cell[]>());
        Cell[] boundary = mesh.Boundary();
        return mesh with
        {
            Groups = Enumerable.Range(0, 2 * counts.Length).ToDictionary(
                side => "xyz"[side / 2] + (side % 2 == 0 ? "min" : "max"),
                side => Array.FindAll(boundary, facet => facet.Vertices.All(vertex => Index(vertex, side / 2) == side % 2 * counts[side / 2]))),
        };
    }

    /// <summary>The facets that belong to one cell only.</summary>
    public Cell[] Boundary() => [.. Cells.SelectMany(cell => cell.Shape.Facets.Select(facet => (cell, facet)))
        .GroupBy(side => side.cell.Key(side.facet)).Where(sides => sides.Count() == 1).Select(sides => sides.First())
        .Select(side => new Cell(side.cell.Shape.FacetShape!, Array.ConvertAll(side.facet, corner => side.cell.Vertices[corner])))];
}
