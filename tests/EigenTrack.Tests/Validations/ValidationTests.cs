using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Validations;

public class ValidationTests
{
    [Theory]
    [InlineData("[['1+mu', 0.003], [0.003, '1.8-mu']]")]
    [InlineData("[['1+9*mu', 0, 0], [0, '9-8*mu', 0], [0, 0, '2+mu']]")]
    [InlineData("[['2.5+mu', 'nu-0.5'], ['nu-0.5', '3.3-mu']]", "mu = [0, 1]\nnu = [0, 1]")]
    public void A_grid_too_coarse_for_the_events_still_passes_a_right_result(string entries, string parameters = "mu = [0, 1]")
    {
        var bench = Problems.Read(Problems.Inline(entries, parameters));

        Assert.True(bench.Validating(bench.Run()).OnGrid(3).Passed);
    }

    [Fact]
    public void Labels_that_merely_sort_fail_at_a_crossing()
    {
        var bench = Problems.Read(Workspace.Crossing);
        var outcome = bench.Run();

        var found = bench.Validating(outcome with { Surrogate = new Sorted(outcome.Surrogate) }).OnGrid(4);

        Assert.False(found.Passed);
        Assert.InRange(found.WronglyMatched, 1, 4);
    }

    [Fact]
    public void A_linear_surrogate_keeps_a_branch_up_to_the_windows_edge_or_says_that_it_does_not()
    {
        string leaving = Problems.Inline("[[1, 0], [0, '2+10*mu']]");
        using Workspace guarded = new(leaving + "[surrogate]\ntype = 'linear'"), published = new(leaving + Workspace.Published);
        guarded.Run().Expect();
        published.Run().Expect();

        Workspace.AssertClose([1, 4.99], guarded.Eigenvalues("mu=0.299"));
        Assert.Contains("omits it", published.Eval("mu=0.299").Expect().Error);
    }

    [Fact]
    public void An_empty_window_is_remarked_on() =>
        Assert.Contains("the lowest is 7.5", Assert.Single(Problems.Read(Problems.Inline("[['7+mu']]")).Run().Remarks));

    private sealed class Sorted(ISurrogate right) : ISurrogate
    {
        public PointModes Examine(ParameterPoint point) => throw new NotSupportedException();

        public Answer Check(ParameterPoint point) =>
            new([.. right.Evaluate(point).OrderBy(value => value.Eigenvalue).Select((value, rank) => value with { Branch = rank + 1 })]);

        public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point) => right.Modes(point);

        public Archive Save() => right.Save();
    }
}
