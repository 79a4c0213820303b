using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Interpolates a finite element matrix by its own values at a few points. The weights that reproduce the integrands at some probes
/// reproduce the matrix too. Probes are cheap, so they are checked all over the box; whole assemblies check the rest of the mesh.
/// </summary>
internal sealed class EmpiricalInterpolation
{
    // Limits on the work. At either, the fit ends with the error that it has.
    private const int MostTerms = 500;
    private const int MostRounds = 6;

    // The first table is small, as it grows with the rank that it shows.
    private const int FirstProbes = 32;
    private const int FirstProbesPerIntegral = 16;
    private const int FirstPoints = 24;

    // A rank is believed only in a table that is much larger. A smaller table grows beyond that, as its rank will rise too.
    private const int LeastProbesPerTerm = 10;
    private const int LeastPointsPerTerm = 2;
    private const int GrownProbesPerTerm = 13;
    private const int GrownPointsPerTerm = 6;

    /// <summary>The cross's first threshold is this many times below the aim, as eigenvalues may be more sensitive than probes.</summary>
    private const double AimPerThreshold = 20;

    /// <summary>The cross meets its threshold only in the table, so a scanned point may miss by this many times as much.</summary>
    private const double ScanAllowance = 4;

    /// <summary>Neighbouring points fail alike, so a pass takes in only as many as the rank, and these.</summary>
    private const int FailuresBeyondRank = 16;

    // After a failed round the threshold falls so that the error would be this share of the aim, but to no less than a hundredth.
    private const double RetryShare = 0.3;
    private const double SteepestFall = 0.01;

    /// <summary>After a failed round there are this many times as many probes.</summary>
    private const int RetryGrowth = 3;

    // With more terms than this, another round is too dear for an error within twice the aim. That error is reported as it is.
    private const int CostlyRank = 100;
    private const double CostlyAllowance = 2;

    // Matrices wait in memory until their batch becomes samples, so a batch is small beside the room for the terms.
    private const int AssembledAtOnce = 24;
    private const int CapacityPerBatch = 8;

    private readonly LagrangeSpace space;
    private readonly IReadOnlyList<Integral> integrals;
    private readonly ParameterBox box;
    private readonly MatrixSamples samples;
    private readonly Workers workers;
    private readonly Action<int>? progress;
    private readonly ProbeTable table;
    private readonly ProbeScan scan;

    /// <summary>Each assembled matrix, as its coordinates among the samples.</summary>
    private readonly Dictionary<ParameterPoint, double[]> assembled = [];

    public EmpiricalInterpolation(
        LagrangeSpace space, IReadOnlyList<Integral> integrals, ParameterBox box, MatrixSamples samples, Workers workers,
        Action<int>? progress)
    {
        (this.space, this.integrals, this.box) = (space, integrals, box);
        (this.samples, this.workers, this.progress) = (samples, workers, progress);
        table = new ProbeTable(space, integrals, box, workers);
        scan = new ProbeScan(table, box, workers);
    }

    private int MostRank => Math.Min(MostTerms, samples.Capacity);

    /// <summary>Trains a cross on the probes and tests it on whole assemblies, in rounds, until the error meets the aim.</summary>
    public Interpolant Fit(double aim)
    {
        table.Extend(FirstProbes + (FirstProbesPerIntegral * integrals.Count), [box.Centre, .. Scattered(FirstPoints)]);
        double threshold = Math.Max(aim / AimPerThreshold, table.Noise);
        for (int round = 1; ; round++)
        {
            var (cross, suspects) = Train(threshold);
            var random = new Random(round);
            ParameterPoint anywhere = box.FromUnit([.. box.Names.Select(_ => random.NextDouble())]);
            Assemble([.. cross.Columns.Select(j => table.Points[j]), .. suspects, anywhere]);
            Interpolant fit = samples.Test(Factors(cross), assembled);
            double accepted = cross.Rank > CostlyRank ? CostlyAllowance * aim : aim;
            if (fit.Error <= accepted || round == MostRounds || cross.Rank >= MostRank)
            {
                return fit;
            }

            // Either the eigenvalues are more sensitive than the probes, or no probe lies where the error is.
            threshold = Math.Max(threshold * Math.Max(RetryShare * aim / fit.Error, SteepestFall), table.Noise);
            table.Extend(RetryGrowth * table.Probes.Count, assembled.Keys);
        }
    }

    /// <summary>The seed is fixed, so a larger count repeats the points of a smaller one.</summary>
    private IEnumerable<ParameterPoint> Scattered(int count) => Scatter.Points(box.Dimension, count, seed: 3).Select(box.FromUnit);

    /// <summary>
    /// Grows the table until its cross holds at all scanned points. Also returns where it held least well: beside the largest
    /// integrand there, and beside a usual one, which may be decades smaller.
    /// </summary>
    private (CrossApproximation Cross, ParameterPoint[] Suspects) Train(double threshold)
    {
        for (int pass = 0; ; pass++)
        {
            Matrix values = table.Relative();
            var cross = new CrossApproximation(values.Copy(), threshold, MostRank, workers);
            bool isSpent = cross.Rank >= MostRank;
            bool isSmall = table.Probes.Count < LeastProbesPerTerm * cross.Rank || table.Points.Count < LeastPointsPerTerm * cross.Rank;
            if (isSmall && !isSpent)
            {
                table.Extend(GrownProbesPerTerm * cross.Rank, Scattered(GrownPointsPerTerm * cross.Rank));
                continue;
            }

            ScannedPoint[] scanned = scan.Run(cross, values, pass);
            ParameterPoint worst = scanned.MaxBy(each => each.Error).Point;
            ParameterPoint[] failed =
                [.. scanned.Where(each => each.Error > ScanAllowance * threshold).Select(each => each.Point).Except(table.Points)];
            if (isSpent || failed.Length == 0)
            {
                return (cross, [worst, scanned.MaxBy(each => each.Error / each.UsualSize).Point]);
            }

            int stride = 1 + (failed.Length / (FailuresBeyondRank + cross.Rank));
            table.Extend(probes: 0, [worst, .. failed.Where((_, i) => i % stride == 0)]);
        }
    }

    private void Assemble(ParameterPoint[] points)
    {
        int atOnce = Math.Clamp(samples.Capacity / CapacityPerBatch, 1, AssembledAtOnce);
        foreach (ParameterPoint[] batch in points.Except(assembled.Keys).ToArray().Chunk(atOnce))
        {
            Workers share = workers with { Count = Math.Max(1, workers.Count / batch.Length) };
            SymmetricMatrix[] matrices = workers.Map(batch, point => new Assembler(space, box, point, share).Assemble(integrals));
            foreach (var (point, coordinates) in batch.Zip(samples.Add(matrices)))
            {
                assembled[point] = coordinates;
            }

            progress?.Invoke(assembled.Count);
        }
    }

    /// <summary>θ = C W⁻¹ p(μ), with C the coordinates at the cross's points and W its core, freed of the table's scaling.</summary>
    private ProbeFactors Factors(CrossApproximation cross)
    {
        Matrix weights = samples.Columns([.. cross.Columns.Select(j => assembled[table.Points[j]])]);
        for (int q = 0; q < cross.Rank; q++)
        {
            Vectors.Scale(weights.Column(q), 1 / table.Levels[cross.Columns[q]]);
        }

        cross.DivideByCore(weights);
        for (int q = 0; q < cross.Rank; q++)
        {
            Vectors.Scale(weights.Column(q), 1 / table.Sizes[cross.Rows[q]]);
        }

        return new ProbeFactors(box, [.. cross.Rows.Select(row => table.Probes[row])], weights);
    }
}
