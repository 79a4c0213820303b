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

    /// <summary>A point whose distance from a face, in each coordinate, is as likely to be in any of eight decades.</summary>
    public static double[] NearFaces(int dimension, Random random)
    {
        const double Decades = 8;
        var unit = new double[dimension];
        for (int axis = 0; axis < dimension; axis++)
        {
            // Ranges of many decades crowd at their lower ends.
            double distance = Math.Pow(10, -Decades * random.NextDouble());
            unit[axis] = random.Next(3) > 0 ? distance : 1 - distance;
        }

        return unit;
    }
}
