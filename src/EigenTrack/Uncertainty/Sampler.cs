using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Names;

namespace EigenTrack.Uncertainty;

/// <summary>
/// Samples a surrogate by randomised quasi-Monte Carlo. A sample is a point A, and for the Sobol' indices a point B and A with
/// each coordinate in turn taken from B. The samples take turns among independent <see cref="Scramblings"/>.
/// </summary>
internal sealed class Sampler(
    ISurrogate surrogate, ParameterBox box, IReadOnlyDictionary<string, ParameterDistribution> laws, Quantity quantity)
{
    /// <summary>Two for each scrambling.</summary>
    public const int FewestSamples = 2 * Scramblings.Count;

    /// <summary>Answers are large beside their values, so only so many samples' are held at once.</summary>
    private const int SamplesPerRound = 4096;

    public ModeNames Names { get; init; } = new(surrogate, []);

    private int PointsPerSample => box.Dimension == 1 ? 1 : box.Dimension + 2;

    /// <summary>The band is empty, or its two edges in the sampled quantity.</summary>
    public Statistics Run(int samples, int seed, double[] band, Workers workers)
    {
        RequireRoom(samples);
        var random = new Random(seed);
        ScrambledHalton[] sequences =
            [.. Enumerable.Range(0, Scramblings.Count).Select(_ => new ScrambledHalton(2 * box.Dimension, random))];
        ParameterPoint[] PointsOf(int sample) => Draw(sequences[sample % Scramblings.Count], sample / Scramblings.Count);

        ParameterPoint[] first = [.. Enumerable.Range(0, Math.Min(samples, SamplesPerRound)).Select(sample => PointsOf(sample)[0])];
        long points = (long)samples * PointsPerSample;
        Func<ParameterPoint, Answer> check =
            Names.FollowAnyShape ? Names.ForMany(first, points, workers) : surrogate.ForMany(first, points, workers).Check;
        var shapes = new OrderedDictionary<string, BranchSamples>(Names.All.Where(name => name.FollowsShape)
            .Select(name => KeyValuePair.Create(name.Text, new BranchSamples(0, name.Text, samples, PointsPerSample))));
        Dictionary<int, BranchSamples> branches = [];
        var checks = new AnswerTally();
        var inBand = new bool[samples];
        foreach (int[] round in Enumerable.Range(0, samples).Chunk(SamplesPerRound))
        {
            foreach (var (sample, answers) in round.Zip(workers.Map(round, i => PointsOf(i).Select(check).ToArray())))
            {
                checks = checks.With(answers.Where(answer => answer.Trust != Trust.Sound));
                inBand[sample] = band.Length > 0 && answers[0].Branches.Any(value => IsIn(band, quantity.Of(value.Eigenvalue)));
                Record(branches, samples, sample, answers);
                RecordShapes(shapes, sample, answers);
            }
        }

        SampledValue? probability = band.Length == 0 ? null : Scramblings.Average(samples, sample => inBand[sample] ? 1 : 0);
        BranchSamples[] seen = [.. branches.Values.Where(branch => branch.IsEverInWindow).OrderBy(branch => branch.Branch)];
        BranchStatistics[] figures = workers.Map(seen, branch => branch.Describe());
        return new Statistics(samples, seed, quantity, band, probability, figures)
        {
            Shapes = workers.Map([.. shapes.Values.Where(shape => shape.IsEverInWindow)], shape => shape.Describe()),
            Checks = checks with { Answers = samples * PointsPerSample },
        };
    }

    private static bool IsIn(double[] band, double value) => value >= band[0] && value <= band[1];

    private void Record(Dictionary<int, BranchSamples> branches, int samples, int sample, Answer[] answers)
    {
        for (int point = 0; point < answers.Length; point++)
        {
            foreach (BranchValue value in answers[point].Branches)
            {
                if (!branches.TryGetValue(value.Branch, out BranchSamples? branch))
                {
                    branch = new BranchSamples(value.Branch, Names.Of(value.Branch), samples, answers.Length);
                    branches.Add(value.Branch, branch);
                }

                branch.Set(sample, point, quantity.Of(value.Eigenvalue));
            }
        }
    }

    private void RecordShapes(OrderedDictionary<string, BranchSamples> shapes, int sample, Answer[] answers)
    {
        for (int point = 0; point < answers.Length; point++)
        {
            foreach (NamedValue named in answers[point].Names)
            {
                if (shapes.TryGetValue(named.Name, out BranchSamples? shape))
                {
                    shape.Set(sample, point, quantity.Of(named.Value.Eigenvalue));
                    shape.NoteSimilarity(named.Similarity);
                }
            }
        }
    }

    private void RequireRoom(int samples)
    {
        // Other branches may come into the window than are at the centre, and each one's figures need copies.
        int arrays = 4 + Names.All.Count + (2 * surrogate.Evaluate(box.Centre).Length);
        double bytes = (double)sizeof(double) * samples * PointsPerSample * arrays;
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2)
        {
            throw new InputException(
                FormattableString.Invariant($"{samples} samples need about {bytes / 1e9:G2} GB of memory. Take fewer."));
        }
    }

    private ParameterPoint[] Draw(ScrambledHalton sequence, int index)
    {
        ParameterPoint a = PointAt(sequence, index, firstAxis: 0);
        if (PointsPerSample == 1)
        {
            return [a];
        }

        ParameterPoint b = PointAt(sequence, index, firstAxis: box.Dimension);
        return [a, b, .. Enumerable.Range(0, box.Dimension).Select(axis => a.With(axis, b[axis]))];
    }

    private ParameterPoint PointAt(ScrambledHalton sequence, int index, int firstAxis)
    {
        var values = new double[box.Dimension];
        for (int axis = 0; axis < values.Length; axis++)
        {
            Parameter parameter = box.Parameters[axis];
            ParameterDistribution law = laws.GetValueOrDefault(parameter.Name, ParameterDistribution.Uniform);
            values[axis] = law.Quantile(parameter, sequence.Coordinate(index, firstAxis + axis));
        }

        return new ParameterPoint(values);
    }
}
