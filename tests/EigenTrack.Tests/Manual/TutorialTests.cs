using System.Text.RegularExpressions;

namespace EigenTrack.Tests.Manual;

/// <summary>Types the commands of docs/tutorial.md. Each must succeed, and print what its comment quotes.</summary>
public sealed partial class TutorialTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Cli.Repository, "docs", "tutorial.md"));

    [Fact]
    public void Each_command_prints_what_the_page_says()
    {
        using var scratch = new Scratch();
        string folder = scratch.Folder;
        string[] lines = Lines("sh");

        foreach (string line in lines)
        {
            string[] parts = line.Split('#', StringSplitOptions.TrimEntries), words = parts[0].Split(' ');
            if (words is ["cd", var name])
            {
                folder = Path.Combine(folder, name);
                continue;
            }

            Assert.Equal("eigentrack", words[0]);
            Finished call = Cli.Run(folder, words[1..]).Expect();
            Assert.Equal("", call.Error);
            Assert.Contains(parts.ElementAtOrDefault(1) ?? "Wrote", Blanks().Replace(call.Output, " "));
        }

        Assert.Contains(lines, line => line.Contains("--mesh"));
        string[] problem = File.ReadAllLines(Path.Combine(folder, "problem.toml"));
        Assert.Subset(problem.Select(line => line.Split('#')[0].Trim()).ToHashSet(), Lines("toml").ToHashSet());
    }

    private static string[] Lines(string language) =>
    [
        .. Block().Matches(Page).Where(block => block.Groups[1].Value == language)
            .SelectMany(block => block.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
    ];

    [GeneratedRegex(@"```(\w+)(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(" +")]
    private static partial Regex Blanks();
}
