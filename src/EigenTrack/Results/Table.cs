namespace EigenTrack.Results;

/// <summary>
/// Named columns, and rows that are made on demand in groups, so that a long table can be formatted in parallel and never stands
/// in memory. A cell is a string, an int, a double, a bool or null.
/// </summary>
internal sealed record Table(IReadOnlyList<string> Columns, int Groups, Func<int, IEnumerable<object?[]>> RowsOf)
{
    public Table(IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
        : this(columns, 1, _ => rows)
    {
    }

    public IEnumerable<object?[]> Rows => Enumerable.Range(0, Groups).SelectMany(RowsOf);

    /// <summary>The same table with a last column of hertz, if they make sense.</summary>
    public Table WithFrequencies(bool wanted)
    {
        int eigenvalue = Columns.ToList().LastIndexOf("eigenvalue");
        object?[] Extended(object?[] row) => [.. row, Spectrum.ToHertz((double)row[eigenvalue]!)];
        return wanted ? new([.. Columns, "frequency"], Groups, group => RowsOf(group).Select(Extended)) : this;
    }
}
