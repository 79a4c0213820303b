namespace EigenTrack.Parameters;

/// <summary>
/// Straight segments through two or more vertices, of which no two in a row are the same. A place on it is its distance from the first,
/// which is Euclidean in the parameters' own units.
/// </summary>
internal sealed class BrokenLine
{
    private readonly ParameterPoint[] vertices;

    public BrokenLine(IEnumerable<PathVertex> through)
    {
        vertices = [.. through.Select(vertex => new ParameterPoint([.. vertex.Point]))];
        Corners = new double[vertices.Length];
        for (int k = 1; k < vertices.Length; k++)
        {
            double length = 0;
            for (int axis = 0; axis < vertices[k].Dimension; axis++)
            {
                length = double.Hypot(length, vertices[k][axis] - vertices[k - 1][axis]);
            }

            Corners[k] = Corners[k - 1] + length;
        }
    }

    /// <summary>The vertices' distances.</summary>
    public double[] Corners { get; }

    public double Length => Corners[^1];

    /// <summary>Exact at the vertices.</summary>
    public ParameterPoint At(double distance)
    {
        int found = Array.BinarySearch(Corners, distance);
        if (found >= 0)
        {
            return vertices[found];
        }

        int next = ~found;
        return vertices[next - 1].Towards(vertices[next], (distance - Corners[next - 1]) / (Corners[next] - Corners[next - 1]));
    }

    /// <summary>So many distances, from end to end. If they suffice, each vertex is one, and they are even between two vertices.</summary>
    public double[] Spread(int count)
    {
        double[] stops = count >= Corners.Length ? Corners : [0, Length];
        int[] steps = Apportion(stops, count - 1);
        List<double> distances = [];
        for (int k = 0; k < steps.Length; k++)
        {
            for (int step = 0; step < steps[k]; step++)
            {
                distances.Add(stops[k] + ((stops[k + 1] - stops[k]) * ((double)step / steps[k])));
            }
        }

        return [.. distances, Length];
    }

    /// <summary>Each stretch has one step, and each further step goes to the stretch whose steps are then the longest.</summary>
    private static int[] Apportion(double[] stops, int total)
    {
        int[] steps = [.. stops.Skip(1).Select(_ => 1)];
        double Priority(int k) => -(stops[k + 1] - stops[k]) / steps[k];
        var longest = new PriorityQueue<int, double>(steps.Select((_, k) => (k, Priority(k))));
        for (int given = steps.Length; given < total; given++)
        {
            int k = longest.Dequeue();
            steps[k]++;
            longest.Enqueue(k, Priority(k));
        }

        return steps;
    }
}
