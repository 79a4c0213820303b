using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Parameters;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Interpolates a finite element matrix by its own values at a few points. The weights that reproduce the integrands at some probes
/// reproduce the matrix too. Probes are cheap, so they are checked all over the box; whole assemblies check the rest of the mesh.
/// </summary>
internal sealed class EmpiricalInterpolation(
    LagrangeSpace space, IReadOnlyList<Integral> integrals, ParameterBox box, MatrixSamples samples, Workers workers)
{
    private const int MostTerms = 500;
    private const int MostRounds = 6;
    private const int ProbesPerTerm = 10;

    /// <summary>Probes agree to no better than this, by rounding.</summary>
    private const double FinestThreshold = 1e-14;

    private readonly ProbeTable table = new(space, integrals, box, workers);
    private readonly Dictionary<ParameterPoint, double[]> assembled = [];

    private int MostRank => Math.Min(MostTerms, samples.Capacity);

    public Interpolant Fit(double tolerance)
    {
        table.Extend(32 + (16 * integrals.Count), [box.Centre, .. Scattered(24, seed: 3)]);
        double threshold = Math.Max(tolerance / 20, FinestThreshold);
        for (int round = 1; ; round++)
        {
            var (cross, suspect) = Train(threshold);
            var random = new Random(round);
            ParameterPoint[] tests =
                [suspect, .. Enumerable.Range(0, 2).Select(_ => box.FromUnit([.. box.Names.Select(_ => random.NextDouble())]))];
            Array.ForEach([.. cross.Columns.Select(j => table.Points[j]), .. tests], point => Coordinates(point));
            ProbeFactors factors = Factors(cross);
            var worst = assembled.Select(known => new Interpolant(factors, samples.Error(factors.At(known.Key), known.Value), known.Key))
                .MaxBy(test => test.Error)!;
            if (worst.Error <= tolerance || round == MostRounds || cross.Rank >= MostRank)
            {
                return worst;
            }

            // Either the eigenvalues are more sensitive than the probes, or no probe lies where the error is.
            threshold = Math.Max(threshold * Math.Max(0.3 * tolerance / worst.Error, 0.01), FinestThreshold);
            table.Extend(3 * table.Probes.Count, assembled.Keys);
        }
    }

    private IEnumerable<ParameterPoint> Scattered(int count, int seed) => Scatter.Points(box.Dimension, count, seed).Select(box.FromUnit);

    /// <summary>Grows the table until its cross holds at all scanned points. Also returns the one at which it held least well.</summary>
    private (CrossApproximation Cross, ParameterPoint Suspect) Train(double threshold)
    {
        for (int pass = 0; ; pass++)
        {
            Matrix values = table.Relative();
            var cross = new CrossApproximation(values.Copy(), threshold, MostRank);
            bool spent = cross.Rank >= MostRank;
            if (!spent && (table.Probes.Count < ProbesPerTerm * cross.Rank || table.Points.Count < 2 * cross.Rank))
            {
                table.Extend((ProbesPerTerm + 3) * cross.Rank, Scattered(6 * cross.Rank, seed: 3));
                continue;
            }

            var errors = Scan(cross, values.SelectColumns(cross.Columns), pass);
            ParameterPoint worst = errors.MaxBy(scanned => scanned.Error).Point;
            ParameterPoint[] failed = [.. errors.Where(s => s.Error > 4 * threshold).Select(s => s.Point).Except(table.Points)];
            if (spent || failed.Length == 0)
            {
                return (cross, worst);
            }

            int stride = 1 + (failed.Length / (16 + cross.Rank));
            table.Extend(0, [worst, .. failed.Where((_, i) => i % stride == 0)]);
        }
    }

    /// <summary>Predicts other probes from the cross's own, along each axis through the centre and at scattered points.</summary>
    private (ParameterPoint Point, double Error)[] Scan(CrossApproximation cross, Matrix predictors, int pass)
    {
        int steps = box.Dimension == 1 ? 2048 : 128;
        ParameterPoint[] points =
        [
            .. from axis in Enumerable.Range(0, box.Dimension)
               from step in Enumerable.Range(0, steps + 1)
               select box.FromUnit([.. box.Names.Select((_, a) => a == axis ? (double)step / steps : 0.5)]),
            .. box.Dimension == 1 ? [] : Scattered(1200, seed: 4),
        ];
        cross.DivideByCore(predictors);
        Matrix weights = predictors.Transposed();

        // A kink that moves through the mesh shows in about one probe in every rank, so at least as many are checked.
        int checks = 6 + cross.Rank;
        var errors = new (ParameterPoint Point, double Error)[points.Length];
        workers.For(points.Length, i =>
        {
            double[] known = [.. cross.Rows.Select(row => table.RelativeAt(row, points[i]))];
            errors[i] = (points[i], Enumerable.Range(checks * (i + pass), checks).Select(turn => turn % table.Probes.Count)
                .Max(row => Math.Abs(table.RelativeAt(row, points[i]) - Vectors.Dot(weights.Column(row), known))));
        });
        return errors;
    }

    private double[] Coordinates(ParameterPoint point) => assembled.TryGetValue(point, out double[]? known)
        ? known
        : assembled[point] = samples.Add(new Assembler(space, box, point, workers).Assemble(integrals));

    private ProbeFactors Factors(CrossApproximation cross)
    {
        Matrix weights = samples.Columns([.. cross.Columns.Select(j => Coordinates(table.Points[j]))]);
        cross.DivideByCore(weights);
        for (int q = 0; q < cross.Rank; q++)
        {
            Vectors.Scale(weights.Column(q), 1 / table.Sizes[cross.Rows[q]]);
        }

        return new ProbeFactors(box, [.. cross.Rows.Select(row => table.Probes[row])], weights);
    }
}
