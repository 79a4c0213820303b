using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Reports;
using EigenTrack.Results;
using EigenTrack.Storage;
using EigenTrack.Studies;
using EigenTrack.Surrogates;

namespace EigenTrack;

// The result's folder, its report and its exports.
public sealed partial class TrackingResult
{
    private readonly Attachments attached = new();

    /// <summary>The full path of the folder that it was loaded from, run into or first saved to; null if there is none.</summary>
    public string? Folder => attached.Folder?.Folder;

    /// <summary>
    /// Opens a result folder, from <see cref="Save"/> or from the tool. Mode shapes are read from it when first asked for.
    /// </summary>
    /// <exception cref="InputException">The folder is unfinished, damaged, or in a newer format.</exception>
    public static TrackingResult Load(string folder) => new(ResultFolder.Open(Arguments.Given(folder)));

    /// <summary>Writes a result folder, which the tool can read too. Whatever was given to Attach goes with it.</summary>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="overwrite">Whether to replace results that are there. Files that EigenTrack did not write are never replaced.</param>
    /// <exception cref="InputException">The folder holds results, or another run is writing it.</exception>
    public void Save(string folder, bool overwrite = false)
    {
        using var writer = new ResultWriter(Arguments.Given(folder));
        if (writer.HoldsResults && !overwrite)
        {
            throw new InputException($"{folder} holds results already. Choose another folder, or pass overwrite: true.");
        }

        ResultFolder copy = writer.Publish(Outcome, Origin, RunId);
        attached.Folder ??= copy;
        attached.CopyTo(copy);
    }

    /// <summary>Keeps a validation of this result for its report, in place of an earlier one, and in its folder if it has one.</summary>
    /// <exception cref="InputException">They are another result's, or the folder has been run again.</exception>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void Attach(BranchValidation validation) =>
        Attach(Attachment.Validation, Arguments.Given(validation).RunId, validation.Found.Save());

    /// <summary>Keeps statistics of this result for its report, in place of earlier ones, and in its folder if it has one.</summary>
    /// <exception cref="InputException">They are another result's, or the folder has been run again.</exception>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void Attach(SampledStatistics statistics) =>
        Attach(Attachment.Statistics, Arguments.Given(statistics).RunId, statistics.Found.Save());

    /// <summary>Writes the report, one page that needs no other file, with what is attached. Returns its full path.</summary>
    /// <param name="path">A name that ends in .html; by default report.html in the result's <see cref="Folder"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">There is neither a path nor a folder, or the folder's report.html is not EigenTrack's.</exception>
    public string WriteReport(string? path = null, CancellationToken cancellationToken = default)
    {
        Json Describe() => ReportData.Describe(Outcome, attached, new Workers(Threads, cancellationToken));

        if (path is null || Path.GetFullPath(path) == attached.Folder?.ReportPath)
        {
            ResultFolder folder = attached.Folder
                ?? throw new InputException("This result has no folder. Give the report a path of its own.");
            Json data = Describe();
            folder.WriteReport(stream => ReportPage.Write(stream, data));
            return folder.ReportPath;
        }

        Arguments.RequireWritable(path, ".html");
        StagedFile.Write(path, stream => ReportPage.Write(stream, Describe()));
        return Path.GetFullPath(path);
    }

    /// <summary>Draws the branches along each parameter as an SVG figure. Returns the points drawn, with their answers.</summary>
    /// <exception cref="InputException">The path does not end in .svg, or its folder does not exist.</exception>
    public BranchSweep ExportDiagram(string path, CancellationToken cancellationToken = default)
    {
        Arguments.RequireWritable(path, ".svg");
        var diagram = new BranchDiagram(Outcome, new Workers(Threads, cancellationToken));
        StagedFile.Write(path, diagram.Write);
        Answer[] worst = diagram.Answers.MaxBy(answer => answer.Trust) is { Trust: not Trust.Sound } found ? [found] : [];
        return new BranchSweep(this, [.. diagram.Points], [.. diagram.Answers], Verdict.On(Outcome, new AnswerTally().With(worst)));
    }

    /// <summary>Writes the mode shapes at a point. The table gives each shape's branch and eigenvalue.</summary>
    /// <param name="path">A .vtu file, for ParaView, if the model has a mesh; or a .npy file with a column for each shape. Where the
    /// matrix files name their rows' nodes and components, NAME.rows.csv beside it lists those.</param>
    /// <param name="point">A value for each parameter, in their order.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The path does not suit the model, or <see cref="Modes"/> would refuse the point.</exception>
    public Findings ExportShapes(string path, IReadOnlyList<double> point, CancellationToken cancellationToken = default)
    {
        Arguments.RequireWritable(path, ".vtu", ".npy");
        ParameterPoint place = Arguments.Point(Outcome.Box, point);
        BranchValue[] values = ShapeFile.Write(Outcome, place, path, new Workers(Threads, cancellationToken));

        var table = new ResultTable(
            ["shape", "branch", "eigenvalue"], values.Select((value, j) => new object?[] { j + 1, value.Branch, value.Eigenvalue }));
        var verdict = Verdict.On(Outcome, new AnswerTally().With([Outcome.Surrogate.Check(place)]));
        string[] empty = values.Length > 0
            ? []
            : [$"No eigenvalue is in the window at {Outcome.Box.Describe(place)}, so {path} holds no shape."];
        string[] rows = Outcome.Basis.Value.Labels is null ? [] : [$"{ShapeFile.RowsPath(path)} gives each row's node and component."];
        ResultTable shown = table.Showing(Outcome.Question.Shown).WithNames(Outcome.Names, _ => place);
        return new Findings(shown, [.. rows, .. empty, .. verdict.Warnings], verdict.Passed);
    }

    private void Attach(Attachment kind, string runId, Archive findings)
    {
        Arguments.Require(runId == RunId, "These findings are of another result. Attach them to that one.");
        attached.Keep(kind, findings);
    }
}
