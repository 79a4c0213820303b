using EigenTrack.Formats.MatrixFiles.Entries;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Finds the rows of a pencil that some term has zeroed off the diagonal, while it has left their columns.</summary>
internal static class ZeroedRows
{
    /// <param name="groups">Terms with one factor whose sum is not Hermitian. Their entries are in the shared rows.</param>
    /// <param name="rows">The shared rows.</param>
    public static IEnumerable<int> Of(IEnumerable<WrittenTerm[]> groups, TermRows rows)
    {
        List<int> zeroed = [], doubtful = [];
        HashSet<int> coupled = [];
        foreach (WrittenTerm[] group in groups)
        {
            // A term's empty row may be filled by its mirror image in the group. In a table it is a slip, as nobody types a support.
            (int[] Rows, int[] Columns)[] used = Array.ConvertAll(group, term => Used(term.Matrix, rows.Size));
            HashSet<int> filled = [.. used.SelectMany(lines => lines.Rows)];
            foreach ((int q, WrittenTerm term) in group.Index().Where(member => member.Item.IsFile))
            {
                int[] own = [.. used[q].Columns.Where(row => !filled.Contains(row))];

                // One triangle has such rows too.
                if (own.Length == 0 || !term.Matrix.HasMirroredPair(rows.Size))
                {
                    continue;
                }

                // So has a file without a size that was cut after a row. Another term must then vouch for them.
                int last = rows.Shared(term, [term.Size - 1]).Single();
                bool mayBeCut = !term.IsSizeStated && own.Contains(last) && !term.Matrix.Real.HasEntryIn(last);
                (mayBeCut ? doubtful : zeroed).AddRange(own);
                coupled.UnionWith(mayBeCut ? [] : used[q].Rows);
            }
        }

        return zeroed.Count > 0 ? zeroed.Concat(doubtful.Except(coupled)) : [];
    }

    /// <summary>The rows and the columns that have an entry off the diagonal.</summary>
    private static (int[] Rows, int[] Columns) Used(FileMatrix matrix, int size)
    {
        var (real, imaginary) = (matrix.Real.OffDiagonals(size), matrix.Imaginary.OffDiagonals(size));
        return (
            [.. Enumerable.Range(0, size).Where(row => real.InRow[row] || imaginary.InRow[row])],
            [.. Enumerable.Range(0, size).Where(row => real.InColumn[row] || imaginary.InColumn[row])]);
    }
}
