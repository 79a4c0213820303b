namespace EigenTrack.Tests.Studies;

public class BucklingFamilyTests
{
    /// <summary>Only the long form has these.</summary>
    public static TheoryData<string, int> Cases() => FamilyTests.Seeded(BucklingKinds.All.Keys, usualSeeds: 0);

    [Theory]
    [InlineData("foundation over decades", 0)]
    [InlineData("load that changes its sign", 0)]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed) =>
        Judge.Certified(BucklingKinds.All[kind](new BucklingKinds(seed)));
}
