using EigenTrack.Dense;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.Reports;

/// <summary>What is drawn of a mesh: some of its nodes, and segments or triangles as indices into those.</summary>
internal sealed record Sketch(int[] Nodes, int[] Simplices, bool Thinned)
{
    /// <summary>The finest picture of the visible part that has at most so many nodes.</summary>
    public static Sketch Of(ModeGeometry geometry, ParameterPoint point, int mostNodes)
    {
        Sketch sketch = Renumber(geometry.Visible, thinned: false);
        if (sketch.Nodes.Length <= mostNodes)
        {
            return sketch;
        }

        return Thin(geometry.Visible, geometry.Dimension == 1 ? 2 : 3, geometry.Positions(point), mostNodes);
    }

    /// <summary>Of a model without a mesh, the entry that is largest over the basis in each of so many runs of entries.</summary>
    public static Sketch OfEntries(Matrix basis, int most, int rowsPerEntry = 1)
    {
        double[] energy = new double[basis.Rows / rowsPerEntry];
        for (int j = 0; j < basis.Columns; j++)
        {
            ReadOnlySpan<double> column = basis.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                energy[i / rowsPerEntry] += column[i] * column[i];
            }
        }

        int run = (energy.Length + most - 1) / most;
        return new Sketch([.. Enumerable.Range(0, energy.Length).Chunk(run).Select(entries => entries.MaxBy(i => energy[i]))], [], run > 1);
    }

    /// <summary>Merges the nodes in each cell of ever coarser lattices, until few enough are left.</summary>
    public static Sketch Thin(int[] simplices, int corners, Matrix positions, int mostNodes)
    {
        Sketch whole = Renumber(simplices, thinned: true), sketch = whole;
        double[][] shares = Shares(positions, whole.Nodes);

        // The node farthest out stands for its cell, which keeps the outline.
        int[] outermostFirst = [.. Enumerable.Range(0, shares.Length).OrderByDescending(i => shares[i].Sum(s => (s - 0.5) * (s - 0.5)))];
        for (double cells = corners == 2 ? mostNodes : 2 * Math.Sqrt(mostNodes); sketch.Nodes.Length > mostNodes; cells *= 0.8)
        {
            var chosen = new Dictionary<(int, int, int), int>();
            int[] merged = new int[shares.Length];
            foreach (int i in outermostFirst)
            {
                var cell = ((int)(shares[i][0] * cells), (int)(shares[i][1] * cells), (int)(shares[i][2] * cells));
                merged[i] = chosen.TryAdd(cell, whole.Nodes[i]) ? whole.Nodes[i] : chosen[cell];
            }

            IEnumerable<int[]> left = whole.Simplices.Select(i => merged[i]).Chunk(corners).Where(s => s.Distinct().Count() == corners);
            sketch = Renumber([.. left.SelectMany(simplex => simplex)], thinned: true);
        }

        return sketch;
    }

    /// <summary>The drawn nodes' columns of a matrix, one after another.</summary>
    public double[] Gather(Matrix atNodes) => atNodes.SelectColumns(Nodes).Values;

    /// <summary>Each node's place in the bounding box, from 0 to 1 along each axis, so that a thin plate keeps both its faces.</summary>
    private static double[][] Shares(Matrix positions, int[] nodes)
    {
        double[] low = [.. Enumerable.Range(0, 3).Select(k => nodes.Min(node => positions[k, node]))];
        double[] width = [.. low.Select((least, k) => nodes.Max(node => positions[k, node]) - least)];
        return [.. nodes.Select(node => low.Select((least, k) => width[k] > 0 ? (positions[k, node] - least) / width[k] : 0.5).ToArray())];
    }

    private static Sketch Renumber(int[] simplices, bool thinned)
    {
        int[] nodes = [.. simplices.Distinct().Order()];
        return new Sketch(nodes, Array.ConvertAll(simplices, node => Array.BinarySearch(nodes, node)), thinned);
    }
}
