using EigenTrack.Dense;

namespace EigenTrack.Meshes;

/// <summary>
/// Some facets of a mesh, to be matched with a translate. They are placed by the box around their rim, which depends less on how they
/// were meshed than that around all their corners.
/// </summary>
internal sealed class Side
{
    /// <summary>Four digits leave two nodes up to this share of their coordinates apart.</summary>
    private const double FewDigits = 1e-3;

    /// <summary>Within this share of the shortest edge, no node can be taken for its neighbour.</summary>
    private const double Unmistakable = 0.1;

    /// <summary>A unit vector to which no side is likely to be normal. Corners are sorted along it.</summary>
    private static readonly double[] Oblique = [0.7427813527082074, 0.5570860145311556, 0.3713906763541037];

    private readonly Dictionary<int, double[]> corners = [];
    private readonly double[] low, high;

    public Side(Mesh mesh, IEnumerable<Cell> facets)
    {
        Facets = [.. facets.Select(facet => new Cell(facet.Shape, facet.Vertices[..facet.Shape.Corners.Length]))];
        double shortest = double.PositiveInfinity;
        foreach (Cell facet in Facets)
        {
            foreach (var (corner, vertex) in facet.Vertices.Index())
            {
                corners[vertex] = Point(axis => mesh.Coordinate(facet, corner, axis));
                foreach (int earlier in facet.Vertices[..corner].Where(earlier => earlier != vertex))
                {
                    shortest = Math.Min(shortest, Distance(corners[vertex], corners[earlier]));
                }
            }
        }

        Cell[] rim = new Mesh([], Facets).Boundary;
        double[][] outline = [.. (rim.Length > 0 ? rim : Facets).SelectMany(part => part.Vertices).Select(vertex => corners[vertex])];
        low = Point(axis => outline.Min(place => place[axis]));
        high = Point(axis => outline.Max(place => place[axis]));
        Blur = Math.Min(Unmistakable * shortest, FewDigits * low.Concat(high).Max(Math.Abs));
    }

    /// <summary>With their corners alone.</summary>
    public Cell[] Facets { get; }

    public int Corners => corners.Count;

    /// <summary>How far from its place a node may have been written.</summary>
    public double Blur { get; }

    /// <summary>The box's lengths.</summary>
    public double[] Extents => Point(axis => high[axis] - low[axis]);

    /// <summary>Puts several sides in an order that their translates share.</summary>
    public double Rank => Vectors.Dot(Oblique, Point(axis => low[axis] + high[axis]));

    public static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Math.Sqrt(Vectors.SquaredDistance(a, b));

    /// <summary>From the centre of its box to that of the other's.</summary>
    public double[] TranslationTo(Side other) => Point(axis => (other.low[axis] - low[axis] + (other.high[axis] - high[axis])) / 2);

    /// <summary>The other side's facets, each in the place of its translate here and with its corners in that order; or null.</summary>
    public Cell[]? ImagesIn(Side other, double tolerance)
    {
        if (other.Facets.Length != Facets.Length || other.Corners != Corners || CornersIn(other, tolerance) is not { } imageOf)
        {
            return null;
        }

        Cell[] images = Array.ConvertAll(Facets, facet => facet with { Vertices = Array.ConvertAll(facet.Vertices, v => imageOf[v]) });
        static IEnumerable<PartKey> Keys(Cell[] facets) => facets.Select(facet => facet.Key(facet.Shape.Whole));
        return Keys(images).ToHashSet().SetEquals(Keys(other.Facets)) ? images : null;
    }

    private static double[] Point(Func<int, double> coordinate) => [coordinate(0), coordinate(1), coordinate(2)];

    private Dictionary<int, int>? CornersIn(Side other, double tolerance)
    {
        int[] candidates = [.. other.corners.Keys];
        double[] along = Array.ConvertAll(candidates, vertex => Vectors.Dot(Oblique, other.corners[vertex]));
        Array.Sort(along, candidates);
        int FirstFrom(double level) => Array.BinarySearch(along, level) is var place && place < 0 ? ~place : place;

        double[] translation = TranslationTo(other);
        Dictionary<int, int> imageOf = [];
        foreach (var (vertex, place) in corners)
        {
            double[] wanted = Point(axis => place[axis] + translation[axis]);
            double level = Vectors.Dot(Oblique, wanted);
            int[] near = candidates[FirstFrom(level - (2 * tolerance))..FirstFrom(level + (2 * tolerance))];
            double Miss(int candidate) => Distance(other.corners[candidate], wanted);
            if (near.Length == 0 || near.Min(Miss) > tolerance)
            {
                return null;
            }

            imageOf[vertex] = near.MinBy(Miss);
        }

        return imageOf;
    }
}
