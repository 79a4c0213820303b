using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>M = L Lᵀ for a dense symmetric M, of which the lower triangle is read and then overwritten.</summary>
/// <remarks>If M is known to be a doubled complex matrix, so is L, and only every other column is computed.</remarks>
internal static class Cholesky
{
    /// <summary>A pivot that has lost all but this share of its diagonal entry is rounding.</summary>
    private const double SmallestPivot = 1e-15;

    public static bool IsPositiveDefinite(MatrixView m, Scalars? scalars = null) => Factor(m, null, scalars ?? Scalars.Real);

    /// <summary>Null if M is not positive definite.</summary>
    public static InverseRoot? InverseRoot(MatrixView m, Scalars? scalars = null)
    {
        scalars ??= Scalars.Real;
        var root = new Matrix(m.Rows, m.Rows);
        return Factor(m, root, scalars) ? new InverseRoot(root, scalars) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Factor(MatrixView m, Matrix? root, Scalars scalars)
    {
        var original = new double[m.Rows];
        for (int j = 0; j < m.Rows; j++)
        {
            original[j] = m[j, j];
        }

        int step = scalars.Width;
        for (int j = 0; j < m.Rows; j += step)
        {
            // The columns before a block of eight act on it in one product.
            int start = j - (j % Bundle.Width), width = Math.Min(Bundle.Width, m.Rows - start);
            if (j == start)
            {
                MatrixView earlier = m.Block(j, 0, width, j).Transposed.EveryColumn(step);
                m.Block(j, j, m.Rows - j, width).EveryColumn(step).AddProduct(-1, m.Block(j, 0, m.Rows - j, j), earlier);
                root?.View.Block(0, j, j, width).EveryColumn(step).AddProduct(-1, root.View.Block(0, 0, j, j), earlier);
            }

            for (int k = start; k < j; k++)
            {
                double multiplier = -m[j, k];
                Vectors.AddScaled(m.Column(j)[start..], multiplier, m.Column(k)[start..]);
                if (root is not null)
                {
                    Vectors.AddScaled(root.Column(j)[..(start + width)], multiplier, root.Column(k)[..(start + width)]);
                }
            }

            if (!(m[j, j] > SmallestPivot * Math.Abs(original[j])))
            {
                return false;
            }

            double scale = 1 / Math.Sqrt(m[j, j]);
            Vectors.Scale(m.Column(j)[start..], scale);
            scalars.CompleteSpan(m.Block(start, j, m.Rows - start, step));
            if (root is not null)
            {
                root[j, j] = 1;
                Vectors.Scale(root.Column(j)[..(start + width)], scale);
                scalars.CompleteSpan(root.View.Block(0, j, j + step, step));
            }
        }

        return true;
    }
}
