using System.Diagnostics;
using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Benchmarks;

/// <summary>
/// Times a study, which is a run and its answers at so many points, beside unlabelled full solves at those points. The solves are timed
/// at a few of them and scaled, and the two must agree there.
/// </summary>
internal static class BesideFullSolves
{
    private const int Timed = 8;

    public static void Measure(params IEnumerable<(string Name, string Problem)> cases)
    {
        Console.WriteLine("| job | unknowns | full solves | basis | certified | points | study, s | brute force, s | ratio | error |");
        foreach (var (name, problem) in cases)
        {
            var clock = Stopwatch.StartNew();
            var bench = Workbench.Local(ProblemFile.Parse(problem, name, Workers.All), Workers.All);
            Outcome outcome = bench.Run();
            ParameterPoint[] points = Points(outcome.Box);
            Answer[] answers = outcome.Names.CheckAll(points, Workers.All);
            double study = clock.Elapsed.TotalSeconds, error = 0;

            clock.Restart();
            bench.Solver.Solve(
                [.. points.Take(Timed).Select(point => new SolveRequest(point, outcome.Spectrum))],
                (index, pairs) => error = Math.Max(error, Error(answers[index], pairs.Values)));
            double bruteForce = clock.Elapsed.TotalSeconds * points.Length / Timed;
            Console.WriteLine(
                $"| {name} | {outcome.Unknowns:N0} | {outcome.SolvedPoints.Count} | {outcome.Greedy[^1].BasisSize} | {outcome.Certified} " +
                $"| {points.Length:N0} | {study:F1} | {bruteForce:F1} | {bruteForce / study:F1} | {error:0e0} |");
        }
    }

    /// <summary>As many as a lattice of 129, 33² or 11³ has.</summary>
    private static ParameterPoint[] Points(ParameterBox box)
    {
        int count = box.Dimension switch { 1 => 129, 2 => 33 * 33, _ => 11 * 11 * 11 };
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => box.FromUnit([.. box.Names.Select(_ => random.NextDouble())]))];
    }

    private static double Error(Answer answer, double[] exact) => answer.Values.Count != exact.Length
        ? double.PositiveInfinity
        : answer.Values.Select(value => value.Eigenvalue).Order()
            .Zip(exact, (found, truth) => Math.Abs((found / truth) - 1)).DefaultIfEmpty().Max();
}
