using EigenTrack.Formulas;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>
/// Reads a square table of formulas that is symmetric, or skew, wherever it is sampled, in the box and in the unit cube of space.
/// </summary>
internal static class SymmetricTable
{
    private const int Samples = 9;

    /// <summary>Mirror entries may differ by this share of their size or the diagonal's, as two spellings round differently.</summary>
    private const double Rounding = 1e-10;

    /// <summary>Any square table.</summary>
    public static Formula[][] ReadSquare(Setting table, FormulaScope scope)
    {
        Formula[][] rows = [.. table.List.Select(row => row.List.Select(entry => entry.Formula(scope)).ToArray())];
        return rows.Length > 0 && rows.All(row => row.Length == rows.Length) ? rows : throw table.Error("expected a square list of rows.");
    }

    public static Formula[][] Read(Setting table, ParameterBox box, FormulaScope scope)
    {
        Formula[][] rows = ReadSquare(table, scope);
        return Fault(rows, box, isSkew: false) is { } fault ? throw table.Error(fault) : rows;
    }

    /// <summary>Why a square table lacks its symmetry, with the cure; null if it has it.</summary>
    public static string? Fault(Formula[][] rows, ParameterBox box, bool isSkew)
    {
        // The first three coordinates of a sample are x, y and z.
        foreach (UnitPoint unit in Scatter.Points(3 + box.Dimension, Samples, seed: 0))
        {
            ParameterPoint point = box.FromUnit([.. unit.Shares[3..]]);
            double At(int i, int j) => rows[i][j].Evaluate(point.Values, unit[0], unit[1], unit[2]);
            for (int i = 0; i < rows.Length; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double size = Math.Max(Math.Abs(At(i, j)), Math.Sqrt(Math.Abs(At(i, i) * At(j, j))));
                    if (Math.Abs(At(i, j) - (isSkew ? -At(j, i) : At(j, i))) > Rounding * size)
                    {
                        string pair = $"entries ({i + 1}, {j + 1}) and ({j + 1}, {i + 1})";
                        return !isSkew ? $"it is not symmetric. Make {pair} equal."
                            : i == j ? $"it is not skew. Make entry ({i + 1}, {i + 1}) zero: damping is not supported."
                            : $"it is not skew. Make {pair} each other's negatives: damping is not supported.";
                    }
                }
            }
        }

        return null;
    }
}
