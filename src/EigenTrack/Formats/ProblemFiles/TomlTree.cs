using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Turns TOML's syntax tree into settings, which keep their line numbers.</summary>
internal static class TomlTree
{
    public static Setting Parse(string text, string file)
    {
        if (TypedToml.LineOfEndlessKey(text) is { } line)
        {
            throw new InputException(
                $"{file}:{line}: the key is nested more than 64 deep. No key of a problem file has more than four parts.");
        }

        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(TypedToml.Mended(text), file, true);
        }
        catch (Tomlyn.TomlException failure)
        {
            throw new InputException($"{file}: not valid TOML: {failure.Message}");
        }

        if (document.HasErrors)
        {
            var first = document.Diagnostics[0];
            throw new InputException(
                $"{file}:{first.Span.Start.Line + 1}: not valid TOML: {first.Message.TrimEnd('.')}. " +
                "Formulas, paths and names with spaces go in 'quotes', and numbers have a decimal point.");
        }

        var root = NewTable(file, 1, "");
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            string[] names = Names(table.Name!);
            var parent = Descend(root, names[..^1], table);
            var target = table is TableArraySyntax
                ? NewTable(file, LineOf(table), Path(parent, names[^1]))
                : Descend(parent, names[^1..], table);
            if (table is TableArraySyntax)
            {
                parent.Table.TryAdd(names[^1], target with { Value = new List<Setting>() });
                parent[names[^1]].List.Add(target);
            }

            Fill(target, table.Items);
        }

        return root;
    }

    private static Setting NewTable(string file, int line, string key) => new(file, line, key, new OrderedDictionary<string, Setting>());

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string Path(Setting parent, string name) => parent.Key.Length == 0 ? name : $"{parent.Key}.{name}";

    private static string[] Names(KeySyntax key) => [.. key.DotKeys.Select(item => item.Key).Prepend(key.Key)
        .Select(part => (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "")];

    /// <summary>Follows a dotted key, and makes the tables that are missing. In a list of tables it goes on in the last.</summary>
    private static Setting Descend(Setting table, string[] names, SyntaxNode node)
    {
        foreach (string name in names)
        {
            table.Table.TryAdd(name, NewTable(table.File, LineOf(node), Path(table, name)));
            table = table[name].Value is List<Setting> { Count: > 0 } tables ? tables[^1] : table[name];
        }

        return table;
    }

    private static Setting Fill(Setting table, IEnumerable<KeyValueSyntax> items)
    {
        foreach (var item in items)
        {
            string[] names = Names(item.Key!);
            var parent = Descend(table, names[..^1], item);
            parent.Table[names[^1]] = Convert(item.Value!, table.File, Path(parent, names[^1]));
        }

        return table;
    }

    private static Setting Convert(ValueSyntax value, string file, string key) => value is InlineTableSyntax inline
        ? Fill(NewTable(file, LineOf(value), key), inline.Items.Select(item => item.KeyValue!))
        : new Setting(file, LineOf(value), key, value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax integer => (double)integer.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax array => array.Items.Select(item => Convert(item.Value!, file, key)).ToList(),
            _ => value,
        });
}
