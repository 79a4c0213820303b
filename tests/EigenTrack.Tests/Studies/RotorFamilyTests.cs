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
}
