using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>
/// Many programs fix an unknown by clearing its row of the stiffness and putting 1 on the diagonal. If the row keeps any mass, that
/// adds an eigenvalue which the structure does not have.
/// </summary>
internal static class ConstraintRows
{
    /// <summary>In a smaller matrix, an uncoupled row is more likely meant as an oscillator of its own.</summary>
    private const int FewestCoupled = 6;

    public static string[] Warnings(IReadOnlyList<SymmetricMatrix> stiffness, IReadOnlyList<SymmetricMatrix> mass)
    {
        int[] suspects = [.. Enumerable.Range(0, stiffness[0].Size)];
        suspects = Array.FindAll(
            suspects, row => HasDiagonal(stiffness, row, entry => entry == 1) && HasDiagonal(mass, row, entry => entry > 0));
        bool[] coupled = suspects.Length > 0 ? Coupled(stiffness) : [];
        int[] rows = Array.FindAll(suspects, row => !coupled[row]);
        return rows.Length == 0 || coupled.Count(true) < FewestCoupled ? [] :
        [
            $"Rows that hold only a 1 on the stiffness's diagonal look like constraints ({rows.Length} in all; the first is row " +
            $"{rows[0] + 1}). They have mass, so each adds a false eigenvalue, which may lie in the window. " +
            "Remove those rows and columns, or clear their mass.",
        ];
    }

    private static bool HasDiagonal(IReadOnlyList<SymmetricMatrix> terms, int row, Predicate<double> matches)
    {
        for (int q = 0; q < terms.Count; q++)
        {
            if (matches(terms[q].Diagonal(row)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool[] Coupled(IReadOnlyList<SymmetricMatrix> terms)
    {
        var coupled = new bool[terms[0].Size];
        foreach (SymmetricMatrix term in terms)
        {
            for (int column = 0; column < term.Size; column++)
            {
                for (int p = term.Pattern.ColumnStarts[column] + 1; p < term.Pattern.ColumnStarts[column + 1]; p++)
                {
                    coupled[column] |= term.Values[p] != 0;
                    coupled[term.Pattern.Rows[p]] |= term.Values[p] != 0;
                }
            }
        }

        return coupled;
    }
}
