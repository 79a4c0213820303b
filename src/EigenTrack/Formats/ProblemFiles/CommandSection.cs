using EigenTrack.Dense;
using EigenTrack.Formats.MatrixFiles.Lists;
using EigenTrack.Models;
using EigenTrack.Models.Commands;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a <c>command</c> model.</summary>
internal static class CommandSection
{
    /// <summary>A wait is counted in milliseconds, in 32 bits.</summary>
    private const double MostSeconds = 2e6;

    public static Model Read(ModelSection section)
    {
        Setting model = section.Table.Allowing([.. MatricesSection.Keys, "command", "templates", "timeout", "scalars"]);
        if (!section.AllowsCommand)
        {
            throw model["command"].Error("this problem runs a program. If you trust it, pass --allow-command.");
        }

        if (model["command"].List is not [{ Text.Length: > 0 }, ..])
        {
            throw model["command"].Error("name a program.");
        }

        double? seconds = model.Find("timeout")?.Where(limit => limit is > 0 and <= MostSeconds, "of seconds above 0");
        var command = new OutsideCommand(
            Words(model),
            Templates(model).ToDictionary(template => FileName(template.Key, template.Value), template => Text(template.Value)),
            Here(model),
            seconds is { } limit ? TimeSpan.FromSeconds(limit) : Timeout.InfiniteTimeSpan);
        MatricesSection.Check(section);

        var placeholders = new Placeholders(section.Box, command.Here);

        // Interpolation will need the pencil there anyway.
        ParameterPoint untidy = TestPoints.Of(section.Box.Even, isCostly: true, entries: 1)[0];
        var built = new CommandModel(section.Box, command, placeholders, untidy, (folder, workers) =>
            MatricesSection.ReadSums(section with { Workers = workers }, file => Written(folder, file.Text)))
        {
            Declared = model.Find("scalars") is { } scalars ? Declared(scalars, model) : null,
        };
        foreach ((string source, string text) in Templates(model)
            .Select(template => (template.Value.FilePath(), command.Templates[template.Key]))
            .Concat(command.Words.Select(word => (model["command"].Origin, word))))
        {
            section.Scope.NoteUse(placeholders.Used(text));
            built.Warn(placeholders.Slips(text, section.Scope.Constants.Keys).Select(slip => $"{source}: {slip}"));
        }

        return MatricesSection.OfItsKind(model, built);
    }

    /// <summary>The user's files that decide the model: its templates, and any that a word names through {here}.</summary>
    public static IEnumerable<string> Inputs(Setting model) =>
    [
        .. Templates(model).Values.Select(template => template.FilePath()),
        .. Words(model).Where(word => word.Contains(Placeholders.Here))
            .Select(word => word.Replace(Placeholders.Here, Here(model)))
            .Where(path => File.Exists(path) && !SpecialFile.IsPipe(path)),
    ];

    private static Scalars Declared(Setting scalars, Setting model) => model.Find("gyroscopic") is null
        ? Scalars.Of(scalars.OneOf("real", "complex") == "complex")
        : throw scalars.Error("a rotor's matrices are always real. Remove this key.");

    private static string[] Words(Setting model) =>
        [.. model["command"].List.Select((word, index) => index == 0 ? TypedToml.AsPath(word.Word) : AsTyped(word.Word, Here(model)))];

    /// <summary>
    /// Mends a Windows path after {here}. But a word may be a script, whose backslashes and line ends are meant, so the mended path
    /// must exist, or at least its folder with no space in the name.
    /// </summary>
    private static string AsTyped(string word, string here)
    {
        if (word.Split(Placeholders.Here) is not [var before, var after])
        {
            return word;
        }

        string path = TypedToml.AsPath(after);
        bool isNewFile = after is [not ('/' or '\n' or '\t'), ..] && !after.Contains(' ')
            && Directory.Exists(Path.GetDirectoryName(here + path));
        return path.StartsWith('/') && (isNewFile || Path.Exists(here + path)) ? before + Placeholders.Here + path : word;
    }

    private static string Written(string folder, string name)
    {
        string path = Path.Combine(folder, TypedToml.AsPath(name));
        return File.Exists(path) ? path : throw new InputException(
            $"it did not write {name}. Check that name and the program's input" +
            (CalculixFiles.IsMatrix(name) ? $": {CalculixFiles.HowToWrite}" : "."));
    }

    private static OrderedDictionary<string, Setting> Templates(Setting model) => model.Find("templates")?.Table ?? [];

    private static string Text(Setting template) => UserFile.ReadText(template.FilePath());

    /// <summary>With no folder in its name, a template stays inside the scratch folder.</summary>
    private static string FileName(string name, Setting place) => name.AsSpan().ContainsAny("/\\:\0") || name.Trim('.', ' ') == ""
        ? throw place.Error("a template's name must be a plain file name, with no folder.")
        : name;

    private static string Here(Setting model) => Path.GetDirectoryName(Path.GetFullPath(model.File))!;
}
