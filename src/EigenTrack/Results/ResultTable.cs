using EigenTrack.Execution;
using EigenTrack.Results;

namespace EigenTrack;

/// <summary>Named columns and their rows, as the tool prints them. A cell is a string, an int, a double, a bool or null.</summary>
public sealed class ResultTable
{
    /// <summary>A table of your own, to be written in the same forms.</summary>
    /// <exception cref="InputException">A row has another length than the columns, or a cell of another type.</exception>
    public ResultTable(IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows)
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(rows);
        object?[][] cells = [.. rows.Select(row => row?.ToArray() ?? [])];
        bool Fits(object?[] row) => row.Length == columns.Count && row.All(cell => cell is null or string or int or double or bool);
        if (columns.Count == 0 || !cells.All(Fits))
        {
            throw new InputException("Give each row one cell for each column: a string, an int, a double, a bool or null.");
        }

        Columns = Distinguished(columns);
        Groups = 1;
        RowsOf = _ => cells;
    }

    /// <summary>Rows that are made on demand in groups, so that a long table is formatted in parallel and never stands in memory.</summary>
    internal ResultTable(IReadOnlyList<string> columns, int groups, Func<int, IEnumerable<object?[]>> rowsOf)
    {
        Columns = Distinguished(columns);
        Groups = groups;
        RowsOf = rowsOf;
    }

    /// <summary>The columns' names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Each row has a cell for each column.</summary>
    public IEnumerable<IReadOnlyList<object?>> Rows => Enumerable.Range(0, Groups).SelectMany(RowsOf);

    internal int Groups { get; }

    internal Func<int, IEnumerable<object?[]>> RowsOf { get; }

    /// <summary>The threads that may format it.</summary>
    internal Workers Workers { get; private init; } = Workers.One;

    /// <summary>Writes a header and the rows, with the shortest digits that read back to the same numbers.</summary>
    public void WriteCsv(TextWriter output) => CsvWriter.Write(this, output ?? throw new ArgumentNullException(nameof(output)), Workers);

    /// <summary>A list with an object for each row.</summary>
    public string ToJson() => Json.Text(this);

    /// <summary>As CSV in UTF-8. The stream stays open.</summary>
    internal void WriteCsvTo(Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        WriteCsv(writer);
    }

    internal ResultTable FormattedBy(int threads) => new(Columns, Groups, RowsOf) { Workers = new Workers(threads) };

    /// <summary>The same table with further columns. A row comes once for each ending that it and its group's number give.</summary>
    internal ResultTable Extended(string[] columns, Func<int, object?[], IEnumerable<object?[]>> endings) => new(
        [.. Columns, .. columns], Groups,
        group => RowsOf(group).SelectMany(row => endings(group, row), (row, end) => (object?[])[.. row, .. end]));

    /// <summary>The same table with a last column for what its eigenvalues stand for, unless that is just the eigenvalue.</summary>
    internal ResultTable Showing(Quantity quantity)
    {
        if (quantity == Quantity.Eigenvalue)
        {
            return this;
        }

        int eigenvalue = Columns.ToList().LastIndexOf(Quantity.Eigenvalue.Name);
        return Extended([quantity.Name], (_, row) => [[quantity.Of((double)row[eigenvalue]!)]]);
    }

    /// <summary>
    /// A program may name a parameter like one of a table's own columns, which scripts rely on. Those come first and last, with the
    /// parameters between them, so it is the parameter's column that gains a _.
    /// </summary>
    private static string[] Distinguished(IReadOnlyList<string> columns)
    {
        string[] names = [.. columns];
        HashSet<string> taken = [.. columns], kept = [names[0]];
        for (int column = names.Length - 1; column > 0; column--)
        {
            if (!kept.Add(names[column]))
            {
                while (!taken.Add(names[column]))
                {
                    names[column] += "_";
                }
            }
        }

        return names;
    }
}
