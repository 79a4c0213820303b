using System.Text.Json;

namespace EigenTrack.Tests.Reports;

public class GapPageTests
{
    [Fact]
    public void A_gap_is_listed_and_shaded_from_one_curve_to_the_next()
    {
        using var scratch = new Scratch();
        scratch.Run(Problems.Inline("[['1+4*mu*(1-mu)', 0], [0, '3+mu']]"));

        JsonElement found = Browser.Probe(scratch, scratch.Read("out/report.html"), """
            const band = document.querySelector(`#branches rect[fill="${data.gapColour}"]`).getBBox();
            const [low, high] = [...document.querySelectorAll('#branches path.curve:not([stroke-dasharray])')].map(path => path.getBBox());
            const misses = [low.y - band.y - band.height, band.y - high.y - high.height].map(miss => Math.abs(miss).toFixed(0));
            return [...document.querySelectorAll('#gaps td')].map(cell => cell.textContent).concat(misses);
            """);

        Assert.Equal(
            ["2", "3", "40 %", "Branch 1 at mu = 0.5", "Branch 2 at mu = 0", "0", "0"],
            found.EnumerateArray().Select(cell => cell.GetString()));
    }
}
