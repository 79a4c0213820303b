namespace EigenTrack.Tests.Studies;

public class RotorFamilyTests
{
    /// <summary>Only the long form has these.</summary>
    public static TheoryData<string, int> Cases() => FamilyTests.Seeded(RotorKinds.All.Keys, usualSeeds: 0);

    [Theory]
    [InlineData("bearing over decades", 0)]
    [InlineData("round, through rest", 0)]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed) =>
        Judge.Certified(RotorKinds.All[kind](new RotorKinds(seed)));

    [Fact]
    public void Pairs_that_are_double_at_rest_part_without_crossing_and_the_backward_mode_is_the_first()
    {
        var result = Eigenproblem.FromFile(Path.Combine(Cli.Repository, "examples", "rotor", "problem.toml")).Track();

        BranchEvent[] atRest = [.. result.Events.Where(e => e.Point[0] < 1e-3)];

        Assert.Equal([1, 3, 5, 7], atRest.Where(e => e.Kind == EventKind.Cone).Select(e => e.BranchA).Order());
        Assert.All(result.Evaluate(100), value => Assert.Equal(value.Branch % 2 == 1 ? Whirl.Backward : Whirl.Forward, value.Whirl));
    }
}
