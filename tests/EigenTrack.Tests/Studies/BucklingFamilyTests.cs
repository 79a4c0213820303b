namespace EigenTrack.Tests.Studies;

public class BucklingFamilyTests
{
    public static TheoryData<string, int> Cases() => FamilyTests.Seeded(BucklingKinds.All.Keys, usualSeeds: 1);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed) =>
        Judge.Certified(BucklingKinds.All[kind](new BucklingKinds(seed)));
}
