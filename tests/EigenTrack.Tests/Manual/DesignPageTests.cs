using EigenTrack.Tests.Designs;

namespace EigenTrack.Tests.Manual;

public sealed class DesignPageTests
{
    [Fact]
    public void The_pages_program_is_this_one()
    {
        TrackingResult result = DesignProblems.Sheets.WithNames(DesignProblems.Sheets.Names);

        FoundDesign design = result.Design(new DesignGoals
        {
            Minimize = "a + b",
            Requirements = ["rising >= 1.7"],
            Avoid = [(2.4, 3.5)],
        });
        double lightest = design.Passed ? design.Objective!.Value!.Value : double.NaN;
        result.Attach(design);

        Assert.Equal(1.7 - Math.Sqrt(1.1), lightest, 1e-9);
        string own = File.ReadAllText(Path.Combine(Cli.Repository, "tests", "EigenTrack.Tests", "Manual", "DesignPageTests.cs"));
        string shown = File.ReadAllText(Path.Combine(Cli.Repository, "docs", "design.md")).Split("```csharp\n")[1].Split("```")[0];
        Assert.Contains(shown.Replace(" ", ""), own.Replace(" ", ""));
    }
}
