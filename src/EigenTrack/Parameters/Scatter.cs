namespace EigenTrack.Parameters;

/// <summary>Seeded points of the unit box.</summary>
internal static class Scatter
{
    /// <summary>In turn a corner, a point on some faces and an inner point, since extremes tend to lie on the boundary.</summary>
    public static IEnumerable<ParameterPoint> Points(int dimension, int count, int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count)
            .Select(i => new ParameterPoint([.. Enumerable.Range(0, dimension)
                .Select(_ => random.Next(2) >= i % 3 ? random.Next(2) : random.Next(4097) / 4096.0)]))
            .Distinct().ToArray();
    }
}
