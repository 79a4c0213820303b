using MathNet.Numerics.Statistics;

namespace EigenTrack.Uncertainty;

/// <summary>One branch's or named shape's values at the points of each sample, and the figures that they give.</summary>
internal sealed class BranchSamples(int branch, string? name, int samples, int pointsPerSample)
{
    private const int Bins = 40;

    /// <summary>A branch that varies by less than this share of its mean varies by rounding, which no parameter explains.</summary>
    private const double ConstantSpread = 1e-9;

    /// <summary>By point of the sample, then by sample; NaN where the branch is outside the window.</summary>
    private readonly double[][] values =
        [.. Enumerable.Range(0, pointsPerSample).Select(_ => Enumerable.Repeat(double.NaN, samples).ToArray())];

    private double? leastSimilarity;

    public int Branch => branch;

    public bool IsEverInWindow => AtA.Any(double.IsFinite);

    private double[] AtA => values[0];

    private double[] AtB => values[1];

    public void Set(int sample, int point, double value) => values[point][sample] = value;

    public void NoteSimilarity(double? similarity) => leastSimilarity = leastSimilarity < similarity ? leastSimilarity : similarity;

    public BranchStatistics Describe()
    {
        double[] present = Array.FindAll(AtA, double.IsFinite);
        double[][] parts = [.. Enumerable.Range(0, Scramblings.Count).Select(PresentIn)];
        SampledValue Of(Func<double[], double> statistic) => Scramblings.WithScatter(statistic(present), parts.Select(statistic));

        double least = present.Min(), width = present.Max() - least, mean = present.Mean(), variance = present.PopulationVariance();
        bool hasIndices = values.All(atPoint => atPoint.All(double.IsFinite)) && width > ConstantSpread * Math.Abs(mean);
        int[] histogram = Histogram(present, least, width);

        // Saltelli's estimator for the first order, and Jansen's for the total.
        double First(int sample, double change) => (AtB[sample] - mean) * change;
        static double Total(int sample, double change) => change * change / 2;

        return new BranchStatistics(branch)
        {
            Name = name,
            LeastSimilarity = leastSimilarity,
            InWindow = Scramblings.Average(samples, sample => double.IsFinite(AtA[sample]) ? 1 : 0),
            Mean = Of(ArrayStatistics.Mean),
            StandardDeviation = Of(ArrayStatistics.PopulationStandardDeviation),
            Quantiles = [.. BranchStatistics.QuantileLevels.Select(level => Of(part => ArrayStatistics.QuantileInplace(part, level)))],
            SobolFirst = hasIndices ? Indices(First, variance) : [],
            SobolTotal = hasIndices ? Indices(Total, variance) : [],
            Extent = [least, least + width],
            Histogram = histogram,
        };
    }

    private static int[] Histogram(double[] present, double least, double width)
    {
        var counts = new int[Bins];
        foreach (double value in present)
        {
            counts[width > 0 ? Math.Min(Bins - 1, (int)(Bins * (value - least) / width)) : 0]++;
        }

        return counts;
    }

    /// <summary>A Sobol' index for each parameter. The term is given the value's change as that parameter goes from A's to B's.</summary>
    private SampledValue[] Indices(Func<int, double, double> term, double variance) => pointsPerSample == 1
        ? [new SampledValue(1, 0)]
        : [.. values[2..].Select(mixed => Scramblings.Average(samples, sample => term(sample, mixed[sample] - AtA[sample]), variance))];

    private double[] PresentIn(int scrambling)
    {
        List<double> present = [];
        for (int sample = scrambling; sample < samples; sample += Scramblings.Count)
        {
            if (double.IsFinite(AtA[sample]))
            {
                present.Add(AtA[sample]);
            }
        }

        return [.. present];
    }
}
