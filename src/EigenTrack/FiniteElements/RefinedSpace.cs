using EigenTrack.Dense;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>
/// The same elements, supports and map on the uniformly refined mesh. Every function of the coarse space is one of the fine space, and so
/// are the coordinates: before the map, both have exactly the same body.
/// </summary>
internal sealed class RefinedSpace
{
    private readonly LagrangeSpace coarse;
    private readonly RefinedMesh mesh;

    /// <summary>For each fine node, the coarse cell's nodes and their shape functions there.</summary>
    private readonly Stencil[] stencils;

    public RefinedSpace(LagrangeSpace coarse)
    {
        this.coarse = coarse;
        mesh = new RefinedMesh(coarse.Mesh);
        Support[] supports = [.. coarse.Supports.Select(support => new Support(
            [.. mesh.Children(support.WholeParts(coarse.Mesh)), .. support.Nodes.Select(mesh.PointAt)], support.Components))];
        Fine = new LagrangeSpace(mesh.Fine, coarse.Order, coarse.Geometry.Components, supports, coarse.Geometry.Map);
        stencils = FindStencils();

        // The nodes move onto the coarse elements, which are curved at order 2 and straight at order 1, whatever the mesh's file has.
        Interpolate(coarse.Geometry.Nodes, Fine.Geometry.Nodes);
    }

    public LagrangeSpace Fine { get; }

    /// <inheritdoc cref="RefinedMesh.Children"/>
    public Cell[] Children(IEnumerable<Cell> parts) => mesh.Children(parts);

    /// <summary>The same integrals over the children. Those that shared their cells still do, and so are assembled together.</summary>
    public Integral[] Refine(IReadOnlyList<Integral> integrals)
    {
        var children = integrals.Select(integral => integral.Cells).Distinct().ToDictionary(cells => cells, mesh.Children);
        return [.. integrals.Select(integral => integral with { Cells = children[integral.Cells] })];
    }

    /// <summary>Columns of coarse unknowns as the same functions in fine unknowns.</summary>
    public Matrix Prolong(Matrix vectors)
    {
        int[] unknowns = Fine.Geometry.Unknowns;
        var prolonged = new Matrix(Fine.Pattern.Size, vectors.Columns);
        var nodal = new Matrix(Fine.Geometry.Components, stencils.Length);
        for (int column = 0; column < vectors.Columns; column++)
        {
            Interpolate(coarse.Geometry.NodalValues(vectors.Column(column)), nodal);
            for (int i = 0; i < unknowns.Length; i++)
            {
                if (unknowns[i] >= 0)
                {
                    prolonged[unknowns[i], column] = nodal.Values[i];
                }
            }
        }

        return prolonged;
    }

    /// <summary>Both have a column for each node.</summary>
    private void Interpolate(Matrix from, Matrix to)
    {
        for (int node = 0; node < stencils.Length; node++)
        {
            var (nodes, weights) = stencils[node];
            for (int row = 0; row < from.Rows; row++)
            {
                double sum = 0;
                for (int k = 0; k < nodes.Length; k++)
                {
                    sum += weights[k] * from[row, nodes[k]];
                }

                to[row, node] = sum;
            }
        }
    }

    private Stencil[] FindStencils()
    {
        var found = new Stencil[Fine.Geometry.Nodes.Columns];
        Dictionary<int[], double[][]> weightsOfCut = [];
        foreach (var (parent, cuts, children) in mesh.Families)
        {
            int[] parentNodes = coarse.NodesOf(parent);
            foreach (var (cut, child) in cuts.Zip(children))
            {
                if (!weightsOfCut.TryGetValue(cut, out double[][]? weights))
                {
                    weightsOfCut[cut] = weights = Weights(parent.Shape, cut);
                }

                int[] nodes = Fine.NodesOf(child);
                for (int local = 0; local < nodes.Length; local++)
                {
                    found[nodes[local]] = new Stencil(parentNodes, weights[local]);
                }
            }
        }

        return found;
    }

    /// <summary>The parent's shape functions at each node of one child.</summary>
    private double[][] Weights(CellShape shape, int[] cut)
    {
        double[] Place(int[] node) => [.. Enumerable.Range(0, shape.Dimension).Select(axis =>
            node.Average(corner => shape.Place(shape.Nodes[cut[corner]])[axis]))];
        return Array.ConvertAll(shape.NodesOfOrder(coarse.Order), node => ReferenceElement.Values(shape, coarse.Order, Place(node)));
    }

    private readonly record struct Stencil(int[] Nodes, double[] Weights);
}
