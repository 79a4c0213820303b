using EigenTrack.Execution;
using EigenTrack.Uncertainty;

namespace EigenTrack.Tests.Uncertainty;

public class SamplerTests
{
    [Fact]
    public void Statistics_are_those_of_the_closed_form()
    {
        var outcome = Problems.Read(Problems.Inline("[['1+a+3*b']]", "a = [0, 1]\nb = [0, 1]")).Run();
        var found = new Sampler(outcome.Surrogate, outcome.Box, outcome.Distributions, false).Run(4000, 1, [0, 2], Workers.All);
        var branch = Assert.Single(found.Branches);
        Assert.Equal(3, branch.Mean[0], 0.005);
        Assert.Equal(Math.Sqrt(10.0 / 12), branch.Deviation[0], 0.005);
        Assert.Equal(0.1, branch.First[0][0], 0.01);
        Assert.Equal(0.9, branch.Total[1][0], 0.02);
        Assert.Equal(1.0 / 6, found.BandProbability[0], 0.01);
    }

    [Fact]
    public void A_lognormal_median_is_below_its_mean() =>
        Assert.Equal(4 / Math.Sqrt(5), new Distribution(DistributionType.Lognormal, 2, 1).Quantile(new Parameter("p", 0, 1e3), 0.5), 1e-9);
}
