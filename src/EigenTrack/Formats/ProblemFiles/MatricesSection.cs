using EigenTrack.Formats.MatrixFiles.Entries;
using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Models.Supports;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a <c>matrices</c> model: its matrices as sums of factor × matrix, and the rows to drop.</summary>
internal static class MatricesSection
{
    public static readonly string[] Keys = ["type", "stiffness", "mass", "gyroscopic", "geometric", "drop"];

    private static readonly string[] TermKeys = ["file", "name", "entries", "factor", "phase"];

    public static Model Read(ModelSection section)
    {
        section.Table.Allowing(Keys);
        return OfItsKind(section.Table, ReadSums(section, file => file.FilePath()));
    }

    /// <summary>The problem that the keys ask for, given the model of their sums.</summary>
    public static Model OfItsKind(Setting table, Model written) =>
        table.Find("geometric") is not null ? new BucklingModel(written)
        : table.Find("gyroscopic") is not null ? new RotorModel(written)
        : written;

    /// <summary>Reads all but the files, so that a mistake is named before a program is run to write them.</summary>
    public static void Check(ModelSection section)
    {
        _ = Rule(section.Table.Find("drop"));
        _ = ListedRows(section.Table.Find("drop"), int.MaxValue);
        _ = ReadTerms(section, pathOf: null);
    }

    /// <summary>
    /// The pencil as it is written, given where the file that a setting names is to be found. A rotor has K + iG in the stiffness's place,
    /// and buckling has G in the mass's.
    /// </summary>
    public static MatrixModel ReadSums(ModelSection section, Func<Setting, string> pathOf)
    {
        WrittenTerm[] written = ReadTerms(section, pathOf);
        var rows = new TermRows(written);
        var removed = new RemovedRows(rows.Size, rows.Labels);
        Setting? drop = section.Table.Find("drop");
        removed.Drop(ListedRows(drop, rows.Size));
        removed.AddSupports(written.SelectMany(term => rows.Shared(term, term.Matrix.Supports)), "the files mark as fixed");

        SquareTerm[] squares = section.Workers.Map(written, term => term.InRows(rows));
        Sum[] sums = section.Workers.Map(Enum.GetValues<TermRole>(), role => new Sum(
            [.. written.Where(term => term.Role == role)], new HermitianSum([.. squares.Where((_, q) => written[q].Role == role)])));
        var unmirrored = sums.SelectMany(sum => sum.Hermitian.Unmirrored.Select(group => Array.ConvertAll(group, q => sum.Written[q])));
        removed.AddSupports(ZeroedRows.Of(unmirrored, rows), "were zeroed while their columns were not");

        MatrixTerm[] Terms(TermRole role) => sums[(int)role].Hermitian.Terms(
            (q, row, column) => sums[(int)role].Written[q].Unmirrored(row, column, rows.Labels), removed.Contains);
        var model = new MatrixModel(
            section.Box, [.. Terms(TermRole.Stiffness), .. Terms(TermRole.Gyroscopic)],
            [.. Terms(TermRole.Mass), .. Terms(TermRole.Geometric)], removed, Rule(drop),
            isBuckling: section.Table.Find("geometric") is not null)
        {
            LineUp = rows.Signature(written),
            HasSettledScalars = written.Any(term => term.Role == TermRole.Gyroscopic) || !written.Any(term => term.MayTurnComplex),
        };
        model.Warn(rows.Remarks);
        return model;
    }

    private static DropRule Rule(Setting? drop) => drop?.Value switch
    {
        null or List<Setting> => DropRule.None,
        string => Enum.Parse<DropRule>(drop.OneOf("decoupled", "decoupled_stiffness", "heavy").Replace("_", ""), ignoreCase: true),
        _ => throw drop.Error("expected a list of rows, as in [1, 2], or \"decoupled\"."),
    };

    private static int[] ListedRows(Setting? drop, int size) =>
        drop?.Value is List<Setting> rows ? [.. rows.Select(row => row.Integer(1, size) - 1)] : [];

    /// <summary>All sums' terms, in the order of their roles. Without a way to find it, a file is not read and gives no term.</summary>
    private static WrittenTerm[] ReadTerms(ModelSection section, Func<Setting, string>? pathOf)
    {
        Setting table = section.Table;
        if (table.Find("geometric") is { } geometric && (table.Find("mass") ?? table.Find("gyroscopic")) is { } other)
        {
            throw geometric.Error(
                $"buckling is K u = λ G u, which has no '{other.Key.Split('.')[^1]}'. Remove one of the two. For vibration under a load, " +
                "make the geometric stiffness a term of 'stiffness', with the load as its factor.");
        }

        _ = table["stiffness"];
        (Setting Setting, TermRole Role)[] terms =
            [.. Enum.GetValues<TermRole>().SelectMany(role => Listed(table.Find(KeyOf(role)), role))];
        return [.. section.Workers.Map(terms, term => ReadTerm(term.Setting, term.Role, section, pathOf)).SelectMany(parts => parts)];
    }

    private static string KeyOf(TermRole role) => role.ToString().ToLowerInvariant();

    private static IEnumerable<(Setting, TermRole)> Listed(Setting? sum, TermRole role) => sum switch
    {
        null => [],
        { List: [] } => throw sum.Error("give at least one term."),
        _ => sum.List.Select(term => (term, role)),
    };

    private static WrittenTerm[] ReadTerm(Setting term, TermRole role, ModelSection section, Func<Setting, string>? pathOf)
    {
        Formula? factor = term.Allowing(TermKeys).Find("factor")?.Formula(section.Scope);
        Formula? phase = term.Find("phase")?.Formula(section.Scope);
        bool isRotor = section.Table.Find("gyroscopic") is not null;
        if (isRotor && phase is not null)
        {
            throw term["phase"].Error("a problem with 'gyroscopic' must be real, so its terms can have no phase. Remove one of the two.");
        }

        Symmetry ofEntries = phase is not null ? Symmetry.General : role == TermRole.Gyroscopic ? Symmetry.Skew : Symmetry.Symmetric;
        WrittenTerm[] parts = (term.Find("file"), term.Find("name")?.Word, term.Find("entries")) switch
        {
            (not null, _, null) when pathOf is null => [],
            ({ } file, var name, null) => [WrittenTerm.FromFile(term, factor ?? Formula.Constant(1), pathOf!(file), name)],
            (null, null, not null) => InlineEntries.Read(term, section.Table[KeyOf(role)], factor, ofEntries, section),
            _ => throw term.Error("a term has either 'file', perhaps with 'name', or 'entries'."),
        };
        if (isRotor && parts is [{ Matrix.Imaginary.Count: > 0 } complex])
        {
            throw new InputException(
                $"{complex.Source}: the matrix is complex, and a problem with 'gyroscopic' must be real. Export the real K, M and skew G " +
                "of (K + iωG − ω²M) u = 0, with both lateral directions and no damping.");
        }

        return [.. parts.Select(part => part with { Role = role, Phase = phase })];
    }

    private sealed record Sum(WrittenTerm[] Written, HermitianSum Hermitian);
}
