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

    public Statistics Run(int samples, int seed, double[] band, Workers workers)
    {
        var random = new Random(seed);
        ScrambledHalton[] sequences = [.. Enumerable.Range(0, Scramblings).Select(_ => new ScrambledHalton(2 * box.Dimension, random))];
        var drawn = new BranchValue[samples][][];
        workers.For(samples, i => drawn[i] = Draw(sequences[i % Scramblings], i / Scramblings));
        double[] probability = band.Length == 0 ? []
            : Estimate(drawn, part => part.Average(s => s[0].Any(v => InUnits(v) >= band[0] && InUnits(v) <= band[1]) ? 1.0 : 0));
        int[] branches = [.. drawn.SelectMany(s => s[0]).Select(v => v.Branch).Distinct().Order()];
        return new Statistics(samples, seed, inHertz, band, probability, workers.Map(branches, branch => Describe(branch, drawn)));
    }

    private static double[] Estimate<T>(T[] samples, Func<IEnumerable<T>, double> statistic) =>
    [
        statistic(samples),
        Enumerable.Range(0, Scramblings).Select(r => statistic(samples.Where((_, i) => i % Scramblings == r))).StandardDeviation() / Math.Sqrt(Scramblings),
    ];

    private double InUnits(BranchValue value) => inHertz ? value.Frequency : value.Eigenvalue;

    private BranchValue[][] Draw(ScrambledHalton sequence, int index)
    {
        double[] Point(int side) => [.. box.Parameters.Select((p, axis) =>
            laws.GetValueOrDefault(p.Name, new Distribution()).Quantile(p, sequence.Coordinate(index, (side * box.Dimension) + axis)))];
        double[] a = Point(0), b = Point(1);
        double[][] points = box.Dimension == 1 ? [a] : [a, b, .. a.Select((_, axis) => a.Select((value, i) => i == axis ? b[i] : value).ToArray())];
        return [.. points.Select(point => surrogate.Evaluate(new ParameterPoint(point)))];
    }

    private BranchStatistics Describe(int branch, BranchValue[][][] drawn)
    {
        double[][] f = [.. drawn.Select(s => s.Select(at => at.Where(v => v.Branch == branch).Select(InUnits).FirstOrDefault(double.NaN)).ToArray())];
        static IEnumerable<double> Present(IEnumerable<double[]> part) => part.Select(s => s[0]).Where(double.IsFinite);
        double[] values = [.. Present(f).Order()], mean = Estimate(f, part => Present(part).Mean());
        double variance = values.PopulationVariance(), width = values[^1] - values[0];
        bool hasIndices = f.All(s => s.All(double.IsFinite)) && width > 1e-9 * Math.Abs(mean[0]);

        // Saltelli's estimator for the first order, and Jansen's for the total.
        double[][] Indices(Func<double[], int, double> term) => !hasIndices ? [] : box.Dimension == 1 ? [[1, 0]]
            : [.. box.Names.Select((_, axis) => Estimate(f, part => part.Average(s => term(s, 2 + axis)) / variance))];
        var histogram = new int[Bins];
        Array.ForEach(values, value => histogram[width > 0 ? Math.Min(Bins - 1, (int)(Bins * (value - values[0]) / width)) : 0]++);
        return new BranchStatistics(
            branch, (double)values.Length / f.Length, mean, Estimate(f, part => Present(part).PopulationStandardDeviation()),
            [.. Statistics.Levels.Select(level => SortedArrayStatistics.Quantile(values, level))],
            Indices((s, mixed) => (s[1] - mean[0]) * (s[mixed] - s[0])), Indices((s, mixed) => Math.Pow(s[mixed] - s[0], 2) / 2),
            [values[0], values[^1]], histogram);
    }
}
