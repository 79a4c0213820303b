using static System.FormattableString;

namespace EigenTrack.Tests.Manual;

public sealed class PythonPageTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Cli.Repository, "docs", "python.md")).ReplaceLineEndings("\n");

    [Fact]
    public void The_script_prints_what_the_page_says_and_that_is_the_closed_form()
    {
        using var files = new Scratch();
        string command = string.Join(", ", Cli.Tool.CommandLine.Select(word => $"r'{word}'"));
        static double OfLine(int waves) => Math.Pow(2 * 31 * Math.Sin(waves * Math.PI / (2 * 31)), 2);
        static string Rows(double mu) => Invariant(
            $"{mu} 1 {(mu + 1) * OfLine(1):F3}\n{mu} 2 {(mu * OfLine(2)) + OfLine(1):F3}\n{mu} 3 {(mu * OfLine(1)) + OfLine(2):F3}\n");

        Finished script = OutsideProgram.PythonWith("scipy")
            .Run(files.Folder, "-c", Block("python").Replace("[\"eigentrack\",", $"[{command},")).Expect();

        Assert.Equal((Block("text"), ""), (script.Output.ReplaceLineEndings("\n"), script.Error));
        Assert.Equal(Rows(0.8) + Rows(1.25) + "(900, 3)\n", Block("text"));
    }

    private static string Block(string language) => Page.Split($"```{language}\n")[1].Split("```")[0];
}
