using System.Runtime.CompilerServices;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>Refuses a mass that is not positive semidefinite. A multiple of the mass last checked costs no factorization.</summary>
internal sealed class MassCheck(Analysis analysis)
{
    /// <summary>Eigenvalues of the mass, scaled to a unit diagonal, count as zero within this; files round their entries.</summary>
    private const double Zero = 1e-8;

    /// <summary>Entries that agree within this, relatively, differ only by the rounding of their assembly.</summary>
    private const double AssemblyRounding = 1e-14;

    private Verdict? last;

    /// <summary>True for a definite mass, false for a singular one.</summary>
    public bool IsDefinite(SymmetricMatrix mass, Workers workers)
    {
        if (last is { } known && IsMultiple(mass.Values, known.Values))
        {
            return known.IsDefinite;
        }

        bool definite = LdlFactor.CountNegative(analysis, WithDiagonal(mass, 1 - Zero, -1), workers) == 0;
        if (!definite && !IsSemidefinite(mass, Zero, workers))
        {
            throw new InputException(
                "The mass matrix is not positive semidefinite: some motion has negative mass. "
                + "Check the signs of its entries and factors, and that stiffness and mass are not exchanged. "
                + "For the load factors of buckling, give that matrix as geometric in place of mass.");
        }

        last = new Verdict(mass.Values, definite);
        return definite;
    }

    /// <summary>Whether no eigenvalue is further below zero than this, once the diagonal is scaled to 1.</summary>
    public bool IsSemidefinite(SymmetricMatrix matrix, double zero, Workers workers) =>
        !CouplesMassless(matrix) && LdlFactor.CountNegative(analysis, WithDiagonal(matrix, 1 + zero, 1), workers) == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsMultiple(double[] values, double[] known)
    {
        double ratio = known[0] > 0 ? values[0] / known[0] : 1;
        for (int p = 0; values != known && p < values.Length; p++)
        {
            if (!(Math.Abs(values[p] - (ratio * known[p])) <= AssemblyRounding * Math.Abs(values[p])))
            {
                return false;
            }
        }

        return ratio > 0;
    }

    /// <summary>The matrix with its diagonal times a factor, and another value in place of each zero there.</summary>
    public static SymmetricMatrix WithDiagonal(SymmetricMatrix mass, double factor, double whereZero)
    {
        double[] values = [.. mass.Values];
        foreach (int p in mass.Pattern.ColumnStarts.AsSpan(..^1))
        {
            values[p] = values[p] == 0 ? whereZero : factor * values[p];
        }

        return new SymmetricMatrix(mass.Pattern, values);
    }

    /// <summary>Whether a row with a zero on the diagonal has another entry, which makes the matrix indefinite.</summary>
    public static bool CouplesMassless(SymmetricMatrix mass)
    {
        for (int j = 0; j < mass.Size; j++)
        {
            for (int p = mass.Pattern.ColumnStarts[j] + 1; p < mass.Pattern.ColumnStarts[j + 1]; p++)
            {
                double own = mass.Diagonal(j), other = mass.Diagonal(mass.Pattern.Rows[p]);
                if ((own == 0 || other == 0) && Math.Abs(mass.Values[p]) > AssemblyRounding * (own + other))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private sealed record Verdict(double[] Values, bool IsDefinite);
}
