using System.Text;
using System.Text.Json;
using EigenTrack.Execution;
using EigenTrack.Reports;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack.Tests.Reports;

public sealed class ReportPageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ThePlotsAreDrawnAndChoosingABranchChangesTheShape()
    {
        scratch.Run(SmallProblems.Membrane);

        JsonElement found = Browser.Probe(scratch, scratch.Read("out/report.html"), """
            const lobes = () => {
              const canvas = document.querySelector('#shapes canvas');
              const copy = new OffscreenCanvas(canvas.width, 1).getContext('2d');
              copy.drawImage(canvas, 0, -(canvas.height >> 1));
              const row = copy.getImageData(0, 0, canvas.width, 1).data;
              const redness = range(canvas.width).map(x => row[4 * x] - row[4 * x + 2]);
              return new Set(redness.filter(r => Math.abs(r) > 60).map(Math.sign)).size;
            };
            const first = lobes(), list = document.querySelector('#shapes select');
            list.value = 2;
            list.dispatchEvent(new Event('change'));
            return [first, lobes(), document.querySelectorAll('#branches path.curve').length];
            """);

        Assert.Equal([1, 2, 2], found.EnumerateArray().Select(count => count.GetInt32()));
    }

    [Fact]
    public void HoveringOverACurveGivesItsValue()
    {
        scratch.Run(SmallProblems.CrossingWithMass);

        JsonElement found = Browser.Probe(scratch, scratch.Read("out/report.html"), """
            const curve = document.querySelector('#branches path.curve:not([stroke-dasharray])');
            const at = curve.getPointAtLength(curve.getTotalLength() / 4).matrixTransform(curve.getScreenCTM());
            curve.dispatchEvent(new PointerEvent('pointermove', { clientX: at.x, clientY: at.y, bubbles: true }));
            return document.getElementById('tooltip').textContent;
            """);

        Assert.Matches(@"(?s)Branch 1.*1\.25", found.GetString());
    }

    [Fact]
    public void EverySectionAndControlWorksAfterValidateAndUq()
    {
        string folder = scratch.Run(SmallProblems.Cone);
        Cli.Call("validate", folder, "--grid", "5").Expect();
        Cli.Call("uq", folder, "--samples", "256", "--seed", "1", "--band", "3,3.5").Expect();

        JsonElement found = Browser.Probe(scratch, scratch.Read("out/report.html"), """
            for (const control of document.querySelectorAll('button, input[type=checkbox]')) control.click();
            for (const list of document.querySelectorAll('select')) {
              list.selectedIndex = list.length - 1;
              list.dispatchEvent(new Event('change'));
            }
            return [...document.querySelectorAll('section')].filter(part => part.querySelector('svg, canvas')).map(part => part.id);
            """);

        string?[] expected = ["surfaces", "branches", "shapes", "statistics", "validation", "refinement"];
        Assert.Superset(expected.ToHashSet(), found.EnumerateArray().Select(id => id.GetString()).ToHashSet());
    }

    [Fact]
    public void AStepWithNoEstimateIsNotDrawnAsAnErrorOfZero()
    {
        Outcome outcome = ResultFolder.Open(scratch.Run(SmallProblems.CrossingWithMass, "--no-report")).Outcome;
        outcome = outcome with { Greedy = [new(new(0.0), 1, 1e-2), new(new(0.5), 2, 0), new(new(1.0), 3, 1e-7)] };
        using var page = new MemoryStream();
        ReportPage.Write(page, ReportData.Describe(outcome, new(), Workers.One));

        JsonElement found = Browser.Probe(scratch, Encoding.UTF8.GetString(page.ToArray()), """
            return [...document.querySelectorAll('#convergence tr')].slice(1).map(row => row.cells[2].textContent);
            """);

        Assert.Equal(["0.01", "–", "1e−7"], found.EnumerateArray().Select(text => text.GetString()));
    }

    [Fact]
    public void NamesThatLookLikeMarkupStayText()
    {
        const string Name = "</script><!--<img src=x onerror=console.log(1)> {{data}} & 'μ'";
        Outcome outcome = ResultFolder.Open(scratch.Run(SmallProblems.CrossingWithMass, "--no-report")).Outcome;
        Question named = outcome.Question with { Title = Name, Box = new(outcome.Box.Parameters[0] with { Name = Name }) };
        outcome = outcome with { Question = named, Doubts = [Name] };
        using var page = new MemoryStream();
        ReportPage.Write(page, ReportData.Describe(outcome, new(), Workers.One));

        JsonElement found = Browser.Probe(scratch, Encoding.UTF8.GetString(page.ToArray()), """
            return ['h1', '.verdict.doubtful li', '#branches text.title', 'img']
              .map(part => document.querySelector(part)?.textContent ?? null);
            """);

        Assert.Equal([Name, Name, Name, null], found.EnumerateArray().Select(text => text.GetString()));
    }

    [Fact]
    public void TheReportCommandWritesTheSamePageForAnyNumberOfThreads()
    {
        string folder = scratch.Run(SmallProblems.CrossingWithMass);
        string first = scratch.Read("out/report.html");
        File.Delete(scratch.PathOf("out/report.html"));

        Cli.Call("report", folder, "--threads", "1").Expect();

        Assert.Equal(first, scratch.Read("out/report.html"));
    }
}
