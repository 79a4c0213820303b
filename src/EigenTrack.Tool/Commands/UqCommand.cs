using System.CommandLine;
using System.Globalization;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Tool.Output;
using EigenTrack.Uncertainty;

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
        var result = ResultFolder.Open(call.Get(folder));
        var outcome = result.Outcome;
        var sampler = new Sampler(outcome.Surrogate, outcome.Box, outcome.Distributions, outcome.Spectrum.InHertz);
        double[] edges = ReadBand(call, outcome);
        var found = StatusLine.During(
            call.Terminal, "Sampling", _ => sampler.Run(call.Get(samples) ?? 4096, call.Get(seed) ?? 0, edges, call.Workers));
        var output = new StatisticsOutput(found, outcome.Box.Names);
        call.Print(output.Json, output.Csv, output.Write);
        Keep(call, result, noReport, () => result.Attach(found));
        return Conclude(call, outcome, found.Checks, found.Branches.Select(branch => branch.Branch));
    }

    private double[] ReadBand(Invocation call, Outcome outcome)
    {
        double[] edges = [.. call.Get(band)?.Split(',')
            .Select(word => double.TryParse(word, CultureInfo.InvariantCulture, out double edge) ? edge : double.NaN) ?? []];
        if (edges.Length > 0 && !(edges is [var lower, var upper] && lower < upper && double.IsFinite(upper - lower)))
        {
            throw new InputException("--band takes two ascending numbers, as in --band 95,105.");
        }

        var spectrum = outcome.Spectrum;
        if (edges.Select(edge => spectrum.InHertz ? Spectrum.FromHertz(edge) : edge)
            .Any(edge => edge < spectrum.Lower || edge > spectrum.Upper))
        {
            call.Terminal.Warn("Only the tracked modes count towards the band's probability, and the band may reach beyond them.");
        }

        return edges;
    }
}
