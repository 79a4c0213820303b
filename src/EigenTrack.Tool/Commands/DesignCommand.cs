using System.CommandLine;
using System.Globalization;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class DesignCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly Option<string[]> targets;
    private readonly Option<string[]> requirements;
    private readonly Option<string[]> bands;
    private readonly Option<string> minimize;
    private readonly Option<string> maximize;
    private readonly Option<string> within;
    private readonly Option<bool> noReport;

    public DesignCommand()
        : base(
            "design", "Find the point that hits targets, meets requirements or is best by a formula",
            "design out --target tone=440", "design out --minimize \"a + b\" --require \"tone >= 1.2 * sway\" --avoid 95,105")
    {
        folder = AddResultFolder();
        targets = Add(new Option<string[]>("--target") { Description = "A value to hit or fit; may be repeated", HelpName = "NAME=VALUE" });
        requirements = Add(
            new Option<string[]>("--require") { Description = "Formulas joined by <=, >=, <, > or =; may be repeated", HelpName = "F>=G" });
        bands = Add(
            new Option<string[]>("--avoid") { Description = "A band to keep every mode out of; may be repeated", HelpName = "A,B" });
        minimize = Add(new Option<string>("--minimize") { Description = "A formula of parameters, names and branchN", HelpName = "F" });
        maximize = Add(new Option<string>("--maximize") { Description = "The same, to make greatest", HelpName = "F" });
        within = Add(
            new Option<string>("--within") { Description = "The relative error allowed in a target [default: 1e-4]", HelpName = "E" });
        noReport = AddNoReport();
    }

    public override ExitCode Execute(Invocation call)
    {
        var goals = new DesignGoals
        {
            Targets = call.Get(targets) ?? [],
            Requirements = call.Get(requirements) ?? [],
            Avoid = Array.ConvertAll(call.Get(bands) ?? [], text => SharedOptions.Band(bands, text)),
            Minimize = call.Get(minimize),
            Maximize = call.Get(maximize),
            Within = ReadWithin(call) ?? new DesignGoals().Within,
        };
        TrackingResult result = call.LoadResult(folder);
        FoundDesign found = StatusLine.During(call.Terminal, "Searching", _ => result.Design(goals, call.Interruption));
        call.Print(found, output => DesignSummary.Write(found, result, call.Get(folder), output));
        Keep(call, result, noReport, () => result.Attach(found));
        return call.Conclude(found);
    }

    private double? ReadWithin(Invocation call) => call.Get(within) switch
    {
        null => null,
        var text when double.TryParse(text, CultureInfo.InvariantCulture, out double share) && share is > 0 and < 1 => share,
        var text => throw new InputException($"--within takes a number above 0 and below 1, as in --within 0.01, not '{text}'."),
    };
}
