namespace EigenTrack.Tests.Studies;

public class RotorFamilyTests
{
    public static TheoryData<string, int> Cases() => FamilyTests.Seeded(RotorKinds.All.Keys, usualSeeds: 1);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed) =>
        Judge.Certified(RotorKinds.All[kind](new RotorKinds(seed)));
}
