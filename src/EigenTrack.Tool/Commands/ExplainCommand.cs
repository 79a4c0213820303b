using System.CommandLine;
using EigenTrack.Dense;
using EigenTrack.Formats;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class ExplainCommand : ModelCommand
{
    private readonly Option<string> from;
    private readonly Option<string> to;

    public ExplainCommand()
        : base("explain", "Show the paper's matching and verification on one subinterval", "explain problem.toml --from mu=0.4 --to mu=0.7")
    {
        AddProblemFile();
        from = Add(new Option<string>("--from") { Description = "The first point, such as mu=0.4", Required = true });
        to = Add(new Option<string>("--to") { Description = "The second point", Required = true });
    }

    protected override ExitCode Execute(Invocation call, ProblemSource source, Workbench job)
    {
        var found = Watch(call, job, runner => runner.Explain(
            PointList.ParseAt(call.Get(from)!, job.Study.Box), PointList.ParseAt(call.Get(to)!, job.Study.Box)));
        var json = new Json
        {
            ["from_eigenvalues"] = found.FromEigenvalues,
            ["to_eigenvalues"] = found.ToEigenvalues,
            ["cost"] = Rows(found.Cost),
            ["assignment"] = found.Assignment.Select(l => l < 0 ? null : (object)(l + 1)).ToArray(),
            ["projection"] = Rows(found.Projection),
            ["certified"] = found.Certified,
        };
        var matches = new Table(["index", "eigenvalue", "assignment", "to_eigenvalue"], found.Assignment.Select((l, j) =>
            new object?[] { j + 1, found.FromEigenvalues[j], l < 0 ? null : l + 1, l < 0 ? null : found.ToEigenvalues[l] }));
        call.Print(json, matches, output =>
        {
            TextTable.Write(matches, output);
            foreach (var (title, matrix) in new[] { ("Cost", found.Cost), ("Projection, reordered", found.Projection) })
            {
                output.WriteLine($"\n{title}:");
                var rounded = Rows(matrix)
                    .Select(row => Array.ConvertAll(row, value => title == "Cost" ? value : (object?)Math.Round(value, 3)));
                TextTable.Write(
                    new Table([.. Enumerable.Range(1, matrix.Columns).Select(column => $"{column}")], rounded), output, digits: 4);
            }

            output.WriteLine(
                found.Certified ? "\nThe match is certified." : "\nThe match is not certified: a run would halve this subinterval.");
        });
        return ExitCode.Done;
    }

    private static double[][] Rows(Matrix matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(i => Enumerable.Range(0, matrix.Columns).Select(j => matrix[i, j]).ToArray())];
}
