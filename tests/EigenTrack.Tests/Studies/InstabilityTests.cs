using EigenTrack.Parameters;
using EigenTrack.Studies;
using static EigenTrack.Tests.Models.Prestress.Strip;

namespace EigenTrack.Tests.Studies;

public sealed class InstabilityTests
{
    [Theory]
    [InlineData("lowest = 1", "shown as 0 Hz")]
    [InlineData("frequency_window = [0, 5]", "outside the window")]
    [InlineData("frequency_window = [2, 5]", "outside the window")]
    public void A_run_and_its_answers_say_where_a_column_has_buckled(string spectrum, string fate)
    {
        Outcome outcome = With(Material + Clamped + Pushed, "mu = [0, 3]", spectrum).Run();

        Assert.True(outcome.Certified);
        Assert.Contains("at mu=3 it has the eigenvalue -", Assert.Single(outcome.Remarks));
        Assert.Empty(Instability.At(outcome, [new ParameterPoint(0.999 * EulersStress)]));
        Assert.Contains(fate, Assert.Single(Instability.At(outcome, [new ParameterPoint(1.001 * EulersStress)])));
    }

    [Fact]
    public void A_free_body_is_not_unstable() => Assert.Empty(With(
        "young = '1e5*mu'\npoisson = 0\ndensity = 1\nfixed = []", "mu = [1, 2]", "lowest = 4").Run().Remarks);
}
