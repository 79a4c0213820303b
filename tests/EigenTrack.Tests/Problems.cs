using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.FullSolves;
using EigenTrack.Studies;

namespace EigenTrack.Tests;

/// <summary>Problems given as text.</summary>
internal static class Problems
{
    public static Workbench Read(string text) => Workbench.Local(ProblemFile.Parse(text, "test.toml", Workers.All), Workers.All);

    public static Workbench Example(string name) => Read(File.ReadAllText(Path.Combine(Cli.Repository, "examples", name, "problem.toml")));

    public static Outcome Run(this Workbench bench) => bench.Runner(null).Run();

    public static double[] AtCentre(this Workbench bench) => bench.Solver.SolveOne(new SolveRequest(bench.Study.Box.Centre, bench.Study.Spectrum)).Values;

    public static string Inline(string entries, string parameters = "mu = [0, 1]", double top = 5) =>
        FormattableString.Invariant($"[parameters]\n{parameters}\n[spectrum]\nwindow = [0, {top}]\n[model]\ntype = 'matrices'\nstiffness = [{{ entries = {entries} }}]\n");
}
