using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a <c>command</c> model.</summary>
internal static class CommandSection
{
    public static Model Read(Setting model, ParameterBox box, FormulaScope scope, bool allowed)
    {
        model.Allowing("type", "command", "templates", "timeout", "stiffness", "mass");
        if (!allowed)
        {
            throw model["command"].Error("this problem runs a program. If you trust it, pass --allow-command.");
        }

        var command = new OutsideCommand(
            model["command"].List is [{ Text.Length: > 0 }, ..] words ? [.. words.Select(word => word.Word)] : throw model["command"].Error("name a program."),
            (model.Find("templates")?.Table ?? []).ToDictionary(
                template => template.Key.AsSpan().ContainsAny(@"/\:") || template.Key.Trim('.') == ""
                    ? throw template.Value.Error("a template's name must be a plain file name, with no folder.") : template.Key,
                template => UserFile.ReadText(template.Value.FilePath())),
            model.Find("timeout") is { } timeout ? TimeSpan.FromSeconds(timeout.Where(t => t is > 0 and <= 2e6, "of seconds above 0")) : Timeout.InfiniteTimeSpan);
        foreach (Setting term in model["stiffness"].List.Concat(model.Find("mass")?.List ?? []))
        {
            // A mistake here is the file's, and is named before anything runs.
            term.Allowing("file", "entries", "factor").Find("factor")?.Formula(scope);
        }

        return new CommandModel(box, command, Here(model), (folder, workers) => MatricesSection.Read(model, box, scope, workers, folder));
    }

    /// <summary>The user's files that decide the model: its templates, and any that a word names through {here}.</summary>
    public static IEnumerable<string> Inputs(Setting model) => (model.Find("templates")?.Table.Values.Select(template => template.FilePath()) ?? [])
        .Concat(model["command"].List.Where(word => word.Word.Contains("{here}")).Select(word => word.Word.Replace("{here}", Here(model))).Where(File.Exists));

    private static string Here(Setting model) => Path.GetDirectoryName(Path.GetFullPath(model.File))!;
}
