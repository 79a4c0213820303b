using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates;
using MathNet.Numerics.Statistics;

namespace EigenTrack.Uncertainty;

/// <summary>
/// Samples a surrogate by randomised quasi-Monte Carlo. A sample is a point A, and for the Sobol' indices a point B and A with
/// each coordinate in turn taken from B. The scatter between independent scramblings gives the standard errors.
/// </summary>
internal sealed class Sampler(ISurrogate surrogate, ParameterBox box, IReadOnlyDictionary<string, Distribution> laws, bool inHertz)
{
    private const int Scramblings = 8;
    private const int Bins = 40;
    private const int SamplesPerRound = 4096;

    private int PointsPerSample => box.Dimension == 1 ? 1 : box.Dimension + 2;

    public Statistics Run(int samples, int seed, double[] band, Workers workers)
    {
        RequireRoom(samples);
        var random = new Random(seed);
        ScrambledHalton[] sequences = [.. Enumerable.Range(0, Scramblings).Select(_ => new ScrambledHalton(2 * box.Dimension, random))];

        // For each branch, its values at each of a sample's points, or NaN outside the window.
        Dictionary<int, double[][]> values = [];
        var checks = new AnswerTally();
        ParameterPoint[] PointsOf(int sample) => Draw(sequences[sample % Scramblings], sample / Scramblings);
        ParameterPoint[] first = [.. Enumerable.Range(0, Math.Min(samples, SamplesPerRound)).Select(sample => PointsOf(sample)[0])];
        ISurrogate ready = surrogate.ForMany(first, (long)samples * PointsPerSample, workers);
        var inBand = new bool[samples];
        foreach (int[] round in Enumerable.Range(0, samples).Chunk(SamplesPerRound))
        {
            foreach (var (sample, answers) in round.Zip(workers.Map(round, i => Array.ConvertAll(PointsOf(i), ready.Check))))
            {
                checks = checks.With(answers.Where(answer => answer.Trust != Trust.Sound));
                BranchValue[][] drawn = Array.ConvertAll(answers, answer => answer.Branches);
                inBand[sample] = band.Length > 0 && drawn[0].Any(value => InUnits(value) >= band[0] && InUnits(value) <= band[1]);
                for (int point = 0; point < drawn.Length; point++)
                {
                    foreach (BranchValue value in drawn[point])
                    {
                        if (!values.TryGetValue(value.Branch, out double[][]? ofBranch))
                        {
                            values[value.Branch] = ofBranch = [.. drawn.Select(_ => Enumerable.Repeat(double.NaN, samples).ToArray())];
                        }

                        ofBranch[point][sample] = InUnits(value);
                    }
                }
            }
        }

        Estimate? probability = band.Length == 0 ? null : Estimated(samples, part => part.Average(i => inBand[i] ? 1.0 : 0));
        var branches = workers.Map(
            [.. values.Where(f => f.Value[0].Any(double.IsFinite)).OrderBy(f => f.Key)], f => Describe(f.Key, f.Value));
        return new Statistics(samples, seed, inHertz, band, probability, branches)
        {
            Checks = checks with { Answers = samples * PointsPerSample },
        };
    }

    /// <summary>A statistic of the samples, which it is given by index, and its scatter over the scramblings that have one.</summary>
    private static Estimate Estimated(int samples, Func<IEnumerable<int>, double> statistic) => WithScatter(
        statistic(Enumerable.Range(0, samples)),
        Enumerable.Range(0, Scramblings).Select(first => statistic(Enumerable.Sequence(first, samples - 1, Scramblings))));

    private static Estimate WithScatter(double value, IEnumerable<double> ofScramblings)
    {
        double[] parts = [.. ofScramblings.Where(double.IsFinite)];
        return new Estimate(value, parts.StandardDeviation() / Math.Sqrt(parts.Length));
    }

    /// <summary>The values in the window among those of one scrambling.</summary>
    private static double[] PresentIn(double[] values, int scrambling)
    {
        List<double> present = [];
        for (int sample = scrambling; sample < values.Length; sample += Scramblings)
        {
            if (double.IsFinite(values[sample]))
            {
                present.Add(values[sample]);
            }
        }

        return [.. present];
    }

    private void RequireRoom(int samples)
    {
        double bytes = 8.0 * samples * PointsPerSample * (4 + (2 * surrogate.Evaluate(box.Centre).Length));
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2)
        {
            throw new InputException(
                FormattableString.Invariant($"{samples} samples need about {bytes / 1e9:G2} GB of memory. Take fewer."));
        }
    }

    private double InUnits(BranchValue value) => inHertz ? value.Frequency : value.Eigenvalue;

    private ParameterPoint[] Draw(ScrambledHalton sequence, int index)
    {
        double[] Point(int side) => [.. box.Parameters.Select((p, axis) =>
            laws.GetValueOrDefault(p.Name, new Distribution()).Quantile(p, sequence.Coordinate(index, (side * box.Dimension) + axis)))];
        double[] a = Point(0), b = Point(1);
        double[][] points = [a, b, .. a.Select((_, axis) => a.Select((value, i) => i == axis ? b[i] : value).ToArray())];
        return [.. points.Take(PointsPerSample).Select(point => new ParameterPoint(point))];
    }

    private BranchStatistics Describe(int branch, double[][] f)
    {
        double[] a = f[0];
        double[] present = Array.FindAll(a, double.IsFinite);
        double[][] parts = [.. Enumerable.Range(0, Scramblings).Select(first => PresentIn(a, first))];
        Estimate Of(Func<double[], double> statistic) => WithScatter(statistic(present), parts.Select(statistic));
        double least = present.Min(), width = present.Max() - least, mean = present.Mean(), variance = present.PopulationVariance();
        bool hasIndices = f.All(values => values.All(double.IsFinite)) && width > 1e-9 * Math.Abs(mean);
        Estimate[] Indices(Func<int, double, double> term) => !hasIndices ? [] : box.Dimension == 1 ? [new(1, 0)]
            : [.. f[2..].Select(mixed => Estimated(a.Length, part => part.Average(i => term(i, mixed[i])) / variance))];
        var histogram = new int[Bins];
        Array.ForEach(present, value => histogram[width > 0 ? Math.Min(Bins - 1, (int)(Bins * (value - least) / width)) : 0]++);
        return new BranchStatistics
        {
            Branch = branch,
            InWindow = Estimated(a.Length, part => part.Average(i => double.IsFinite(a[i]) ? 1.0 : 0)),
            Mean = Of(ArrayStatistics.Mean),
            Deviation = Of(ArrayStatistics.PopulationStandardDeviation),
            Quantiles = [.. Statistics.Levels.Select(level => Of(values => ArrayStatistics.QuantileInplace(values, level)))],

            // Saltelli's estimator for the first order, and Jansen's for the total.
            First = Indices((i, mixed) => (f[1][i] - mean) * (mixed - a[i])),
            Total = Indices((i, mixed) => (mixed - a[i]) * (mixed - a[i]) / 2),
            Extent = [least, least + width],
            Histogram = histogram,
        };
    }
}
