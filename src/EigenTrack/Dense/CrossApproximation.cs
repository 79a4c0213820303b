using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>
/// W ≈ W[:, J] W[I, J]⁻¹ W[I, :] for a few rows I and columns J, chosen by elimination with complete pivoting. It takes over W.
/// </summary>
internal sealed class CrossApproximation
{
    private readonly List<double[]> lower = [];
    private readonly List<double[]> upper = [];

    /// <summary>Goes on until no entry is off by more than the tolerance, or the rank is spent; the rank is at least 1.</summary>
    public CrossApproximation(Matrix table, double tolerance, int mostRank)
    {
        double[] largest = [.. Enumerable.Range(0, table.Columns).Select(j => Simd.Best.LargestMagnitude(table.Column(j)))];
        while (Rank == 0 || (Rank < mostRank && largest.Max() > tolerance))
        {
            int column = Array.IndexOf(largest, largest.Max());
            double[] multipliers = table.Column(column).ToArray(), pivotRow = new double[table.Columns];
            int row = Array.FindIndex(multipliers, entry => Math.Abs(entry) == largest[column]);
            double pivot = largest[column] > 0 ? multipliers[row] : 1;
            Vectors.Scale(multipliers, 1 / pivot);
            for (int j = 0; j < table.Columns; j++)
            {
                Vectors.AddScaled(table.Column(j), -(pivotRow[j] = table[row, j]), multipliers);
                largest[j] = Simd.Best.LargestMagnitude(table.Column(j));
            }

            pivotRow[column] = pivot;
            Rows.Add(row);
            Columns.Add(column);
            lower.Add(multipliers);
            upper.Add(pivotRow);
        }
    }

    public List<int> Rows { get; } = [];

    public List<int> Columns { get; } = [];

    public int Rank => Rows.Count;

    /// <summary>X ← X W[I, J]⁻¹. From any quantities at the columns J, this gives the weights of the rows I that predict them.</summary>
    public void DivideByCore(Matrix x)
    {
        for (int q = 0; q < Rank; q++)
        {
            for (int p = 0; p < q; p++)
            {
                Vectors.AddScaled(x.Column(q), -upper[p][Columns[q]], x.Column(p));
            }

            Vectors.Scale(x.Column(q), 1 / upper[q][Columns[q]]);
        }

        for (int q = Rank - 1; q > 0; q--)
        {
            for (int p = 0; p < q; p++)
            {
                Vectors.AddScaled(x.Column(p), -lower[p][Rows[q]], x.Column(q));
            }
        }
    }
}
