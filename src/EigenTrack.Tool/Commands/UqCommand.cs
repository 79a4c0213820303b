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
        var found = new Sampler(outcome.Surrogate, outcome.Box, outcome.Distributions, outcome.Spectrum.InHertz)
            .Run(call.Get(samples) ?? 4096, call.Get(seed) ?? 0, ReadBand(call, outcome), call.Workers);
        var names = outcome.Box.Names;
        Json? ByName(double[][] indices, int part) => indices.Length == 0 ? null : Json.From(names, indices.Select(index => index[part]));
        object? Band(int part) => found.Band.Length == 0 ? null : found.BandProbability[part];
        var json = new Json
        {
            ["branches"] = found.Branches.Select(b => new Json
            {
                ["branch"] = b.Branch,
                ["in_window"] = b.InWindow,
                ["mean"] = b.Mean[0],
                ["mean_error"] = Finite(b.Mean[1]),
                ["std"] = b.Deviation[0],
                ["std_error"] = Finite(b.Deviation[1]),
                ["quantiles"] = Json.From(Statistics.Levels.Select(level => level.ToString(CultureInfo.InvariantCulture)), b.Quantiles),
                ["sobol_first"] = ByName(b.First, 0),
                ["sobol_first_error"] = ByName(b.First, 1),
                ["sobol_total"] = ByName(b.Total, 0),
                ["sobol_total_error"] = ByName(b.Total, 1),
            }),
            ["band_probability"] = Band(0),
            ["band_probability_error"] = Band(1),
        };
        var table = new Table(
            ["branch", "in_window", "mean", "mean_error", "std", .. names.Select(name => $"sobol_total_{name}")],
            found.Branches.Select(b => (object?[])[b.Branch, b.InWindow, b.Mean[0], Finite(b.Mean[1]), b.Deviation[0], .. names.Select((_, axis) => b.Total.ElementAtOrDefault(axis)?[0])]));
        call.Print(json, table, output =>
        {
            TextTable.Write(table, output, digits: 5);
            output.Write(found.Band.Length == 0 ? "" : $"\nProbability of a mode in the band: {TextTable.Cell(Band(0), 4)} ± {TextTable.Cell(Band(1), 1)}\n");
        });
        WarnIfUncertified(call, outcome);
        Keep(call, result, noReport, () => result.Attach(found));
        if (found.Branches is [{ Branch: 0 }, ..])
        {
            call.Terminal.Warn("Some modes have no branch, and are listed as 0. Run again with a wider window.");
            return ExitCode.Uncertified;
        }

        return ExitCode.Done;
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private double[] ReadBand(Invocation call, Outcome outcome)
    {
        double[] edges = [.. call.Get(band)?.Split(',')
            .Select(word => double.TryParse(word, CultureInfo.InvariantCulture, out double edge) ? edge : double.NaN) ?? []];
        if (edges.Length > 0 && !(edges is [var lower, var upper] && lower < upper && double.IsFinite(upper - lower)))
        {
            throw new InputException("--band takes two ascending numbers, as in --band 95,105.");
        }

        var spectrum = outcome.Spectrum;
        if (edges.Select(edge => spectrum.InHertz ? Spectrum.FromHertz(edge) : edge).Any(edge => edge < spectrum.Lower || edge > spectrum.Upper))
        {
            call.Terminal.Warn("Only the tracked modes count towards the band's probability, and the band may reach beyond them.");
        }

        return edges;
    }
}
