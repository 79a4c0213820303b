using System.CommandLine;
using System.CommandLine.Help;
using EigenTrack.Tool.Commands;
using EigenTrack.Tool.Native;

namespace EigenTrack.Tool;

/// <summary>Reads the arguments and calls the command that they name.</summary>
internal static class CommandLine
{
    private const string Purpose = "Finds and follows every eigenvalue of A(μ)u = λB(μ)u in a window, over a box of parameters.";

    private static readonly string[] FirstSteps = ["init paper-1d", "run paper-1d/problem.toml --out out", "eval out --at mu=0.5"];

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            ExitCode code = Dispatch(arguments.Length == 0 ? ["--help"] : arguments, terminal);
            terminal.Output.Flush();
            return (int)code;
        }
        catch (Exception failure)
        {
            return (int)Failure.Report(failure, terminal);
        }
    }

    private static Subcommand[] Subcommands() =>
    [
        new RunCommand(),
        new EvalCommand(),
        new SolveCommand(),
        new ExplainCommand(),
        new MatchCommand(),
        new ValidateCommand(),
        new UqCommand(),
        new DesignCommand(),
        new ExportCommand(),
        new ReportCommand(),
        new InitCommand(),
    ];

    private static ExitCode Dispatch(string[] arguments, Terminal terminal)
    {
        Subcommand[] subcommands = Subcommands();
        var shared = new SharedOptions();
        var root = new Command("eigentrack", Purpose) { new HelpOption(), new VersionOption(), shared.Format, shared.Threads };
        Array.ForEach(subcommands, subcommand => root.Add(subcommand.Definition));

        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Subcommand? chosen = subcommands.FirstOrDefault(subcommand => subcommand.Definition == parsed.CommandResult.Command);
        if (parsed.Errors.Count > 0)
        {
            string help = chosen is null ? "eigentrack --help" : $"eigentrack {chosen.Definition.Name} --help";
            throw new InputException($"{string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct())} See '{help}'.");
        }

        if (parsed.Action is null && chosen is not null)
        {
            return chosen.Execute(new Invocation(parsed, shared, terminal));
        }

        parsed.Invoke(
            new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        if (parsed.Action is HelpAction)
        {
            WriteExamples(chosen?.Examples ?? FirstSteps, terminal.Output);
        }

        return ExitCode.Done;
    }

    private static void WriteExamples(IEnumerable<string> examples, TextWriter output)
    {
        output.WriteLine("Examples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  eigentrack {example}");
        }

        output.WriteLine();
        output.WriteLine("Exit codes: 0 done, 1 failed, 2 bad input, 3 finished with results but not certified.");
        output.WriteLine($"This build is {Launcher.Description}.");
    }
}
