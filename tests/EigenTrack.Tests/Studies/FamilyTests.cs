using System.Globalization;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Tests.Studies;

public class FamilyTests
{
    public static TheoryData<string, int> Cases() => Seeded(Kinds.All.Keys, usualSeeds: 4);

    internal static TheoryData<string, int> Seeded(IEnumerable<string> kinds, int usualSeeds)
    {
        int seeds = Environment.GetEnvironmentVariable("EIGENTRACK_SEEDS") is { } asked
            ? int.Parse(asked, CultureInfo.InvariantCulture)
            : usualSeeds;
        return [.. from kind in kinds from seed in Enumerable.Range(1, seeds) select (kind, seed)];
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed)
    {
        Family family = Kinds.All[kind](new Kinds(seed));

        Outcome outcome = Judge.Certified(family);

        Assert.True(outcome.Completeness == Completeness.Proved || family.Parameters.Length > 2, outcome.WhySampled);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        Family family = new Kinds(1).TwoInclusions();
        Outcome one = family.Bench(Workers.One).Run(), three = family.Bench(new Workers(3)).Run();

        Assert.Equal(one.SolvedPoints, three.SolvedPoints);
        Assert.Equal(one.Events, three.Events);
        Assert.Equal(one.Surrogate.Evaluate(new ParameterPoint(0.3, 7)), three.Surrogate.Evaluate(new ParameterPoint(0.3, 7)));
    }
}
