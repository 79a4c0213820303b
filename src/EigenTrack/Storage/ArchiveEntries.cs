namespace EigenTrack.Storage;

/// <summary>Entries that are made of an archive's plain ones: optional values, lists of texts, and choices stored by name.</summary>
internal static class ArchiveEntries
{
    public static Archive WithOptional(this Archive archive, string name, double? value) =>
        value is { } given ? archive.With(name, given) : archive;

    public static Archive WithOptional(this Archive archive, string name, int? value) =>
        value is { } given ? archive.With(name, given) : archive;

    public static Archive WithOptional(this Archive archive, string name, IEnumerable<Archive>? children) =>
        children is null ? archive : archive.With(name, children);

    public static Archive WithTexts(this Archive archive, string name, IEnumerable<string> texts) =>
        archive.With(name, texts.Select(text => new Archive().With("text", text)));

    public static Archive WithChoice(this Archive archive, string name, Enum choice) => archive.With(name, choice.ToString());

    public static double? OptionalNumber(this Archive archive, string name) => archive.Has(name) ? archive.Number(name) : null;

    public static int? OptionalInteger(this Archive archive, string name) => archive.Has(name) ? archive.Integer(name) : null;

    public static string[] Texts(this Archive archive, string name) => [.. archive.Children(name).Select(child => child.Text("text"))];

    public static T Choice<T>(this Archive archive, string name)
        where T : struct, Enum =>
        Enum.TryParse(archive.Text(name), out T choice)
            ? choice
            : throw new InvalidDataException($"the entry '{name}' has an unknown value");
}
