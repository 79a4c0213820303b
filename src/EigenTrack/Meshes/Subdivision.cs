namespace EigenTrack.Meshes;

/// <summary>
/// Cuts a cell at its second-order nodes into 2ᵈ children of its own shape. A child is given by the nodes that are its corners. Each corner
/// has a copy of the cell at half its size; these leave a gap in a triangle, a prism and a tetrahedron. Neighbours cut a side alike.
/// </summary>
internal static class Subdivision
{
    /// <summary>A tetrahedron's gap is an octahedron, with four children round any of its three diagonals, which they list first.</summary>
    private static readonly int[][][] Octahedra =
        [CellShape.Digits("6945 6958 6987 6974"), CellShape.Digits("5746 5768 5789 5794"), CellShape.Digits("4856 4867 4879 4895")];

    private static readonly int[][][] OfTetrahedron = Array.ConvertAll(Octahedra, gap => Filled(CellShape.Tetrahedron, gap));

    private static readonly Dictionary<CellShape, int[][]> OfOthers = new(CellShape.Cubes.ToDictionary(c => c, c => Filled(c, [])))
    {
        [CellShape.Triangle] = Filled(CellShape.Triangle, [[3, 4, 5]]),
        [CellShape.Prism] = Filled(CellShape.Prism, [[6, 9, 7, 15, 17, 16], [15, 17, 16, 12, 14, 13]]),
    };

    /// <summary>A tetrahedron is cut along its shortest diagonal, which flattens its children least.</summary>
    public static int[][] Of(Mesh mesh, Cell cell)
    {
        if (cell.Shape != CellShape.Tetrahedron)
        {
            return OfOthers[cell.Shape];
        }

        double SquaredDiagonal(int[][] children)
        {
            double sum = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                double along = mesh.Coordinate(cell, children[^1][0], axis) - mesh.Coordinate(cell, children[^1][1], axis);
                sum += along * along;
            }

            return sum;
        }

        return OfTetrahedron.MinBy(SquaredDiagonal)!;
    }

    private static int[][] Filled(CellShape shape, int[][] gap)
    {
        int Between(int a, int b) => Array.FindIndex(shape.Nodes, node => shape.Place(node).SequenceEqual(shape.Place([a, b])));
        return [.. shape.Whole.Select(own => Array.ConvertAll(shape.Whole, other => Between(own, other))), .. gap];
    }
}
