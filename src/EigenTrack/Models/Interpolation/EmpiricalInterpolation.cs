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
internal sealed class EmpiricalInterpolation(
    LagrangeSpace space, IReadOnlyList<Integral> integrals, ParameterBox box, MatrixSamples samples, Workers workers,
    Action<int>? progress = null)
{
    private const int MostTerms = 500;
    private const int MostRounds = 6;
    private const int ProbesPerTerm = 10;
    private const int ScannedNearFaces = 400;
    private const int AssembledAtOnce = 24;

    /// <summary>With more terms than this, another round is too dear for an error within twice the aim.</summary>
    private const int CostlyRank = 100;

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
            var (cross, suspects) = Train(threshold);
            var random = new Random(round);
            ParameterPoint[] tests = [.. suspects, box.FromUnit([.. box.Names.Select(_ => random.NextDouble())])];
            Assemble([.. cross.Columns.Select(j => table.Points[j]), .. tests]);
            ProbeFactors factors = Factors(cross);
            var worst = assembled.Select(known => new Interpolant(factors, samples.Error(factors.At(known.Key), known.Value), known.Key))
                .MaxBy(test => test.Error)!;
            if (worst.Error <= (cross.Rank > CostlyRank ? 2 : 1) * tolerance || round == MostRounds || cross.Rank >= MostRank)
            {
                return worst;
            }

            // Either the eigenvalues are more sensitive than the probes, or no probe lies where the error is.
            threshold = Math.Max(threshold * Math.Max(0.3 * tolerance / worst.Error, 0.01), FinestThreshold);
            table.Extend(3 * table.Probes.Count, assembled.Keys);
        }
    }

    private IEnumerable<ParameterPoint> Scattered(int count, int seed) => Scatter.Points(box.Dimension, count, seed).Select(box.FromUnit);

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
                return (cross, [worst, errors.MaxBy(scanned => scanned.Error / scanned.Size).Point]);
            }

            int stride = 1 + (failed.Length / (16 + cross.Rank));
            table.Extend(0, [worst, .. failed.Where((_, i) => i % stride == 0)]);
        }
    }

    /// <summary>Predicts other probes from the cross's own: along each axis through the centre, scattered, and near the faces.</summary>
    private (ParameterPoint Point, double Error, double Size)[] Scan(CrossApproximation cross, Matrix predictors, int pass)
    {
        int steps = box.Dimension == 1 ? 2048 : 128;
        var random = new Random(5);
        ParameterPoint[] points =
        [
            .. from axis in Enumerable.Range(0, box.Dimension)
               from step in Enumerable.Range(0, steps + 1)
               select box.FromUnit([.. box.Names.Select((_, a) => a == axis ? (double)step / steps : 0.5)]),
            .. box.Dimension == 1 ? [] : Scattered(1200, seed: 4),
            .. Enumerable.Range(0, ScannedNearFaces).Select(_ => box.FromUnit(Scatter.NearFaces(box.Dimension, random))),
        ];
        cross.DivideByCore(predictors);
        Matrix weights = predictors.Transposed();

        // A kink that moves through the mesh shows in about one probe in every rank, so at least as many are checked.
        int checks = 6 + cross.Rank;
        var errors = new (ParameterPoint Point, double Error, double Size)[points.Length];
        workers.For(points.Length, i =>
        {
            double[] known = [.. cross.Rows.Select(row => table.RelativeAt(row, points[i]))];
            double error = 0, logSize = 0, level = known.Select(Math.Abs).Append(ProbeTable.LowestLevel).Max();
            for (int turn = checks * (i + pass); turn < checks * (i + pass + 1); turn++)
            {
                int row = turn % table.Probes.Count;
                double value = table.RelativeAt(row, points[i]);
                error = Math.Max(error, Math.Abs(value - Vectors.Dot(weights.Column(row), known)));
                level = Math.Max(level, Math.Abs(value));
                logSize += Math.Log(Math.Abs(value) + FinestThreshold) / checks;
            }

            errors[i] = (points[i], error / level, Math.Exp(logSize) / level);
        });
        return errors;
    }

    private void Assemble(ParameterPoint[] points)
    {
        int atOnce = Math.Clamp(samples.Capacity / 8, 1, AssembledAtOnce);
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
