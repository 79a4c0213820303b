using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Tests.Studies;

/// <summary>Holds an outcome to all that "certified" promises.</summary>
internal static class Judge
{
    public const double Tolerance = 1e-6;

    /// <summary>The dense solver's own error.</summary>
    private const double TruthError = 2e-8;

    /// <summary>Runs the family, or another bench for the same problem, which must be certified and right.</summary>
    public static Outcome Certified(Family family, Workbench? bench = null)
    {
        Outcome outcome = (bench ?? family.Bench()).Run();
        Assert.True(outcome.Certified, string.Join('\n', outcome.Doubts));
        foreach (ParameterPoint point in Probes(family))
        {
            Values(family, outcome.Surrogate.Check(point), point);
        }

        Labels(outcome, family.Zero);
        return outcome;
    }

    /// <summary>The suspects, both ends of the diagonal, even points, and points that crowd toward the faces.</summary>
    public static IEnumerable<ParameterPoint> Probes(Family family)
    {
        var random = new Random(7);
        double[] Each(Func<double> draw) => [.. family.Parameters.Select(_ => draw())];
        double Crowded() => random.Next(4) > 0 ? Math.Pow(10, -8 * random.NextDouble()) : 1 - Math.Pow(10, -8 * random.NextDouble());
        double[][] units =
            [Each(() => 0), Each(() => 1), .. Enumerable.Range(0, 30).Select(i => Each(i < 12 ? random.NextDouble : Crowded))];
        return family.Suspects.Select(values => new ParameterPoint(values)).Concat(units.Select(unit => family.Box.FromUnit([.. unit])));
    }

    /// <summary>Along the first axis every mode has a label, and two that clearly change their order have a crossing between.</summary>
    public static void Labels(Outcome outcome, double zero = 0)
    {
        Dictionary<(int, int), (bool Ascending, double Since)> last = [];
        foreach (ParameterPoint point in Enumerable.Range(0, 301)
            .Select(i => outcome.Box.Centre.With(0, outcome.Box.Parameters[0].At(i / 300.0))))
        {
            BranchValue[] values = outcome.Surrogate.Evaluate(point);
            Assert.DoesNotContain(values, value => value.Branch == 0);
            Dictionary<(int, int), (bool, double)> now = [];
            foreach (var (a, b) in values.SelectMany(a => values.Where(b => b.Branch > a.Branch), (a, b) => (a, b)))
            {
                bool isClear = Math.Abs(a.Eigenvalue - b.Eigenvalue) > 2e-3 * Math.Max(Math.Abs(a.Eigenvalue), zero);
                bool wasSeen = last.TryGetValue((a.Branch, b.Branch), out var before), ascending = a.Eigenvalue < b.Eigenvalue;
                Assert.True(
                    !isClear || !wasSeen || before.Ascending == ascending || outcome.Events.Any(e =>
                        (e.Kind, e.BranchA, e.BranchB) == (EventKind.Crossing, a.Branch, b.Branch)
                        && (point.Dimension > 1 || (e.Point[0] >= before.Since && e.Point[0] <= point[0]))),
                    $"Branches {a.Branch} and {b.Branch} change their order before {point[0]}, with no crossing.");
                if (isClear || wasSeen)
                {
                    now[(a.Branch, b.Branch)] = isClear ? (ascending, point[0]) : before;
                }
            }

            last = now;
        }
    }

    /// <summary>
    /// The values are the true ones of their ranks, and no estimate is below its error. No probe lies on a window's edge.
    /// </summary>
    private static void Values(Family family, Answer answer, ParameterPoint point)
    {
        Spectrum wanted = family.Spectrum;
        BranchValue[] found = [.. answer.Values.OrderBy(value => value.Eigenvalue)];
        double[] exact = wanted.IsWindow
            ? [.. family.Exact(point).Where(value => value >= wanted.Lower - (Tolerance * family.Zero) && value <= wanted.Upper)]
            : family.Exact(point)[..Math.Max(wanted.Count, found.Length)];
        string place =
            $"At {family.Box.Describe(point)}: {string.Join(' ', found.Select(v => v.Eigenvalue))} for {string.Join(' ', exact)}";
        Assert.True(found.Length == exact.Length && answer.Trust != Trust.Doubtful, $"{place}. {answer.Warning}");
        foreach (var (value, truth) in found.Zip(exact))
        {
            double error = Math.Abs(value.Eigenvalue - truth) / Math.Max(Math.Abs(truth), family.Zero);
            Assert.True(error <= Tolerance && error <= value.ErrorEstimate + TruthError, $"{place}, estimated {value.ErrorEstimate}");
        }
    }
}
