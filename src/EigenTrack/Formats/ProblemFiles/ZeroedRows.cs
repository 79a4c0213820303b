using EigenTrack.Formats.MatrixFiles.Entries;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Finds the rows of a pencil that some term has zeroed off the diagonal, while it has left their columns.</summary>
internal static class ZeroedRows
{
    /// <param name="terms">Those that are not Hermitian as they should be. Their entries are in the shared rows.</param>
    /// <param name="rows">The shared rows.</param>
    public static IEnumerable<int> Of(IEnumerable<WrittenTerm> terms, TermRows rows)
    {
        List<int> zeroed = [], doubtful = [];
        HashSet<int> coupled = [];
        foreach (WrittenTerm term in terms)
        {
            FileMatrix matrix = term.Matrix;
            var (real, imaginary) = (matrix.Real.OffDiagonals(rows.Size), matrix.Imaginary.OffDiagonals(rows.Size));
            int[] filled = [.. Enumerable.Range(0, rows.Size).Where(row => real.InRow[row] || imaginary.InRow[row])];
            int[] own = [.. Enumerable.Range(0, rows.Size).Where(row => real.InColumn[row] || imaginary.InColumn[row]).Except(filled)];

            // One triangle has such rows too.
            if (own.Length == 0 || !matrix.HasMirroredPair(rows.Size))
            {
                continue;
            }

            // So has a file without a size that was cut after a row. Another term must then vouch for them.
            int last = rows.Shared(term, [term.Size - 1]).Single();
            bool mayBeCut = !term.IsSizeStated && own.Contains(last) && !matrix.Real.HasEntryIn(last);
            (mayBeCut ? doubtful : zeroed).AddRange(own);
            coupled.UnionWith(mayBeCut ? [] : filled);
        }

        return zeroed.Count > 0 ? zeroed.Concat(doubtful.Except(coupled)) : [];
    }
}
