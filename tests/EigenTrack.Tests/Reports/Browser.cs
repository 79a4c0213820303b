using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace EigenTrack.Tests.Reports;

/// <summary>Headless Chromium, without a GPU.</summary>
internal static partial class Browser
{
    private const string Watcher = """
        <script>
        const faults = [];
        addEventListener('error', event => faults.push(event.message ?? 'a resource failed'), true);
        addEventListener('securitypolicyviolation', event => faults.push(`requested ${event.blockedURI}`));
        </script>
        """;

    /// <summary>
    /// Opens a copy of the page, runs the body of a function in it, and returns what that returns.
    /// Fails the test on any console message, script error or request.
    /// </summary>
    public static JsonElement Probe(Scratch scratch, string page, string function)
    {
        var chromium = OutsideProgram.Require("chromium", "chromium-browser", "google-chrome");
        string probe = $$"""
            <script>
            const found = (() => { {{function}} })();
            setTimeout(() => {
              faults.push(...performance.getEntriesByType('resource').map(entry => `requested ${entry.name}`));
              document.body.replaceChildren(html('pre', {}, JSON.stringify({ found, faults })));
            }, 100);
            </script>
            """;
        string path = scratch.Write("probed.html", page.Replace("</head>", $"{Watcher}</head>").Replace("</body>", $"{probe}</body>"));
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        Finished run = chromium.Run(scratch.Folder,
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync", .. sandbox, $"--user-data-dir={scratch.PathOf("profile")}", "--enable-logging=stderr",
            "--virtual-time-budget=2000", "--dump-dom", new Uri(path).AbsoluteUri,
        ]);

        Assert.False(run.Error.Contains(":CONSOLE", StringComparison.Ordinal), run.Error);
        var answer = JsonElement.Parse(WebUtility.HtmlDecode(Answer().Match(run.Output).Groups[1].Value));
        Assert.Empty(answer.GetProperty("faults").EnumerateArray());
        return answer.GetProperty("found");
    }

    [GeneratedRegex("<pre>(.*)</pre>")]
    private static partial Regex Answer();
}
