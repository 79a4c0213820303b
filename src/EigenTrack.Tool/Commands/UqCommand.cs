using System.CommandLine;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class UqCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly Option<int?> samples;
    private readonly Option<int?> seed;
    private readonly Option<string> band;
    private readonly Option<bool> noReport;

    public UqCommand()
        : base("uq", "Give each branch's statistics under the parameters' distributions", "uq out --samples 20000 --seed 1 --band 95,105")
    {
        folder = AddResultFolder();
        samples = Add(SharedOptions.Count("--samples", "How many samples [default: 4096]", 16));
        seed = Add(SharedOptions.Count("--seed", "The seed of the scrambling [default: 0]", 0));
        band = Add(new Option<string>("--band") { Description = "A forbidden band, in the window's units", HelpName = "A,B" });
        noReport = AddNoReport();
    }

    public override ExitCode Execute(Invocation call)
    {
        TrackingResult result = call.LoadResult(folder);
        SampledStatistics found = StatusLine.During(call.Terminal, "Sampling", _ =>
            result.Sample(call.Get(samples) ?? 4096, call.Get(seed) ?? 0, ReadBand(call), cancellationToken: call.Interruption));
        call.Print(found, output => StatisticsSummary.Write(found, result.Parameters, output));
        Keep(call, result, noReport, () => result.Attach(found));
        return call.Conclude(found, result, found.Branches.Select(branch => branch.Branch));
    }

    private (double Lower, double Upper)? ReadBand(Invocation call) => call.Get(band) is { } text ? SharedOptions.Band(band, text) : null;
}
