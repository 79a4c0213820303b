using EigenTrack.Dense;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Supports;

/// <summary>The rows of the user's matrices, and which of them are the model's unknowns.</summary>
/// <param name="Size">How many rows the user's matrices have.</param>
/// <param name="Kept">Each unknown's row, ascending.</param>
/// <param name="Labels">Each row's node and component, if the files say.</param>
internal sealed record RowNumbering(int Size, int[] Kept, UnknownLabel[]? Labels)
{
    public int Removed => Size - Kept.Length;

    /// <summary>A row as a message names it.</summary>
    public static string Describe(int row, UnknownLabel[]? labels) => labels is null ? $"row {row + 1}" : $"row {row + 1}, {labels[row]}";

    /// <summary>Refuses another point's rows, of the same number, unless the same ones were removed.</summary>
    public void RequireSameSupports(RowNumbering other)
    {
        if (!Kept.AsSpan().SequenceEqual(other.Kept))
        {
            int row = Kept.Except(other.Kept).Concat(other.Kept.Except(Kept)).Min();
            throw new InputException(
                $"The matrices have a support or an empty row at one point that they lack at another: {Describe(row, Labels)}. " +
                "Keep the same supports everywhere, or narrow the range.");
        }
    }

    /// <summary>The user's matrices, which share one pattern, without the removed rows and columns.</summary>
    public HermitianMatrix[] Restrict(IReadOnlyList<HermitianMatrix> matrices)
    {
        if (Removed == 0)
        {
            return [.. matrices];
        }

        if (Kept.Length == 0)
        {
            throw new InputException("Every row of the matrices is empty, a support or dropped. Check the matrices, and 'drop'.");
        }

        (SparsePattern pattern, int[] entries) = matrices[0].Pattern.Restricted(Kept);
        double[]? Left(double[]? values) => values is null ? null : Array.ConvertAll(entries, entry => values[entry]);
        return [.. matrices.Select(matrix => new HermitianMatrix(new(pattern, Left(matrix.Real.Values)!), Left(matrix.Imaginary)))];
    }

    /// <summary>Vectors of unknowns in the user's rows, with zeros in those removed.</summary>
    public Matrix Spread(Matrix vectors, Scalars scalars)
    {
        if (Removed == 0)
        {
            return vectors;
        }

        int width = scalars.Width;
        var spread = new Matrix(width * Size, vectors.Columns);
        for (int column = 0; column < vectors.Columns; column++)
        {
            for (int row = 0; row < vectors.Rows; row++)
            {
                spread[(width * Kept[row / width]) + (row % width), column] = vectors[row, column];
            }
        }

        return spread;
    }
}
