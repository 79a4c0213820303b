using System.Text;
using System.Text.Json;
using EigenTrack.Results;

namespace EigenTrack.Reports;

/// <summary>Puts the styles, the scripts and the data into one page that needs no other file.</summary>
internal static class ReportPage
{
    /// <summary>In the order of loading: the foundations, the sections, and the script that calls them.</summary>
    private static readonly string[] Scripts =
    [
        "elements", "data", "chart", "raster", "space", "mode-picture",
        "verdict", "band-diagram", "campbell", "surfaces", "branches", "names", "shapes", "events", "gaps",
        "sensitivities", "design", "statistics", "accuracy", "mesh-error", "refinement", "matches",
        "main",
    ];

    private static readonly string[] SweepScripts = ["elements", "data", "chart", "raster", "refinement", "matches", "solved-sweep"];

    public static void Write(Stream stream, Json data) => Write(stream, data, Scripts);

    /// <summary>The page of a sweep that another program solved.</summary>
    public static void WriteSweep(Stream stream, Json data) => Write(stream, data, SweepScripts);

    private static void Write(Stream stream, Json data, string[] scripts)
    {
        string[] halves = Resource("page.html")
            .Replace("{{styles}}", Resource("styles.css"))
            .Replace("{{scripts}}", string.Join('\n', scripts.Select(name => Resource($"{name}.js"))))
            .Split("{{data}}");
        stream.Write(Encoding.UTF8.GetBytes(halves[0]));

        // The default encoder escapes '<', so no name can close the data's block.
        using (var writer = new Utf8JsonWriter(stream))
        {
            Json.Write(writer, data);
        }

        stream.Write(Encoding.UTF8.GetBytes(halves[1]));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream($"report/{name}")!);
        return reader.ReadToEnd();
    }
}
