using System.Text.Json;

namespace EigenTrack.Tests.Designs;

/// <summary>Small problems whose branches are known formulas.</summary>
internal static class DesignProblems
{
    public const string Square = "a = [0, 1]\nb = [0, 1]";

    public static readonly string SheetsText = Diagonal(["1+a+2*b", "3-a+b^2", "5+sin(9*a)*cos(7*b)+0.3*a"], Square)
        + "[modes]\nrising = { at = { a = 0, b = 0 }, index = 1 }\n[constants]\ngoal = '2 * 1.7'\n";

    private static readonly Lazy<TrackingResult> LazySheets = new(() => Track(SheetsText));

    public static TrackingResult Sheets => LazySheets.Value;

    public static string Matrix(string entries, string parameters = "mu = [0, 1]", string spectrum = "window = [0, 9]") =>
        $"[parameters]\n{parameters}\n[spectrum]\n{spectrum}\n[model]\ntype = 'matrices'\nstiffness = [{{ entries = {entries} }}]\n";

    public static string Diagonal(string[] curves, string parameters = "mu = [0, 1]", string spectrum = "window = [0, 9]")
    {
        string Row(string curve, int i) => $"[{string.Join(", ", curves.Select((_, j) => i == j ? $"'{curve}'" : "0"))}]";
        return Matrix($"[{string.Join(", ", curves.Select(Row))}]", parameters, spectrum);
    }

    public static TrackingResult Track(string problem)
    {
        using var scratch = new Scratch();
        return Eigenproblem.FromFile(scratch.Write("problem.toml", problem)).Track();
    }

    public static FoundDesign IsAt(this FoundDesign found, double[] point, double relative = 1e-7)
    {
        Assert.Equal(point, found.Point, (a, b) => Math.Abs(a - b) <= relative * Math.Abs(a));
        return found;
    }

    public static FoundDesign Warns(this FoundDesign found, string words)
    {
        Assert.Contains(found.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
        return found;
    }

    public static JsonElement Json(this FoundDesign found, string key) => JsonElement.Parse(found.ToJson()).GetProperty(key);
}
