using System.Text.Json;

namespace EigenTrack.Tests.Reports;

public class SensitivityTests
{
    /// <summary>
    /// The first branch has the mean 1.5, and rises by 1. The second has the mean 4 − 1/12, and rises and falls by ¼, with no slope at the
    /// centre. The third is in the window only at the box's very end.
    /// </summary>
    [Fact]
    public void The_table_gives_each_move_over_the_whole_range_with_its_sign()
    {
        using var scratch = new Scratch();
        scratch.Run(Problems.Inline("[['1+a/1e3', 0, 0], [0, '4-(b-0.5)^2', 0], [0, 0, '5.99-b']]", "a = [0, 1e3]\nb = [0, 1]"));

        JsonElement cells = Browser.Probe(
            scratch,
            scratch.Read("out/report.html"),
            "return [...document.querySelectorAll('#sensitivities td div')].map(td => td.textContent);");

        Assert.Equal(["+67", "0", "0", "±13", "0", "−20"], cells.EnumerateArray().Select(cell => cell.GetString()));
    }
}
