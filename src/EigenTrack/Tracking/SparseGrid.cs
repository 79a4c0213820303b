using EigenTrack.Parameters;

namespace EigenTrack.Tracking;

/// <summary>
/// A set of points of the box, indexed in the order of addition and known by their dyadic unit coordinates, which are exact.
/// </summary>
internal sealed class SparseGrid(ParameterBox box)
{
    private readonly List<ParameterPoint> units = [];
    private readonly Dictionary<ParameterPoint, int> indices = [];

    public int Count => units.Count;

    /// <summary>The uniform tensor grid in unit coordinates, with the first parameter varying fastest.</summary>
    public static IEnumerable<ParameterPoint> Lattice(int dimension, int pointsPerAxis) =>
        Enumerable.Range(0, checked((int)Math.Pow(pointsPerAxis, dimension))).Select(index => new ParameterPoint([.. Enumerable
            .Range(0, dimension).Select(axis => index / (int)Math.Pow(pointsPerAxis, axis) % pointsPerAxis / (pointsPerAxis - 1.0))]));

    public ParameterPoint Unit(int index) => units[index];

    public ParameterPoint Point(int index) => box.FromUnit(units[index]);

    public bool Contains(ParameterPoint unit) => indices.ContainsKey(unit);

    /// <summary>The point's index, whether it is new or not.</summary>
    public int Add(ParameterPoint unit)
    {
        if (indices.TryAdd(unit, units.Count))
        {
            units.Add(unit);
        }

        return indices[unit];
    }

    public ParameterPoint Midpoint(int from, int to) => units[from].Towards(units[to], 0.5);

    /// <summary>
    /// The paper's neighbours 𝒰 that are in the grid: along each axis, at the spacing of the level that holds the coordinate.
    /// </summary>
    public IEnumerable<int> Neighbours(int index) =>
        from axis in Enumerable.Range(0, box.Dimension)
        from side in (int[])[-1, 1]
        let neighbour = indices.GetValueOrDefault(units[index].Moved(axis, side * Spacing(units[index][axis])), -1)
        where neighbour >= 0
        select neighbour;

    private static double Spacing(double coordinate)
    {
        double spacing = 0.5;
        while (coordinate % spacing != 0)
        {
            spacing /= 2;
        }

        return spacing;
    }
}
