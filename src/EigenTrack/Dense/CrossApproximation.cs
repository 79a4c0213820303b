using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>
/// W ≈ W[:, J] W[I, J]⁻¹ W[I, :] for a few rows I and columns J, chosen by elimination with nearly complete pivoting. It takes over W.
/// </summary>
internal sealed class CrossApproximation
{
    /// <summary>
    /// Pivots are sought among so many of the largest columns, and the others are updated for all those pivots in one product.
    /// </summary>
    private const int Candidates = 48;

    /// <summary>A pivot is at least this share of the largest entry outside those columns.</summary>
    private const double LeastPivot = 0.2;

    private readonly List<double[]> lower = [];
    private readonly List<double[]> upper = [];

    /// <summary>Goes on until no entry is off by more than the tolerance, or the rank is spent; the rank is at least 1.</summary>
    public CrossApproximation(Matrix table, double tolerance, int mostRank, Workers workers)
    {
        double[] largest = new double[table.Columns];
        Update(table, 0, largest, workers);
        while (Rank == 0 || (Rank < mostRank && largest.Max() > tolerance))
        {
            int before = Rank;
            int[] bySize = [.. Enumerable.Range(0, table.Columns).OrderByDescending(j => largest[j])];
            double outside = bySize.Length > Candidates ? largest[bySize[Candidates]] : 0;
            Eliminate(table, bySize[..Math.Min(Candidates, bySize.Length)], Math.Max(tolerance, LeastPivot * outside), mostRank);
            Update(table, before, largest, workers);
        }
    }

    public List<int> Rows { get; } = [];

    public List<int> Columns { get; } = [];

    /// <summary>With <see cref="Upper"/>, the same approximation as a sum of products of a column and a row.</summary>
    public IReadOnlyList<double[]> Lower => lower;

    public IReadOnlyList<double[]> Upper => upper;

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

            // A table of zeros has a pivot of zero.
            Vectors.Scale(x.Column(q), upper[q][Columns[q]] == 0 ? 1 : 1 / upper[q][Columns[q]]);
        }

        for (int q = Rank - 1; q > 0; q--)
        {
            for (int p = 0; p < q; p++)
            {
                Vectors.AddScaled(x.Column(p), -lower[p][Rows[q]], x.Column(q));
            }
        }
    }

    /// <summary>Takes pivots from a copy of some columns, while they have one above the bound. It takes at least one.</summary>
    private void Eliminate(Matrix table, int[] candidates, double bound, int mostRank)
    {
        Matrix block = table.SelectColumns(candidates);
        double[] largest = [.. candidates.Select((_, j) => Simd.Best.LargestMagnitude(block.Column(j)))];
        do
        {
            int column = Array.IndexOf(largest, largest.Max());
            double[] multipliers = block.Column(column).ToArray();
            int row = Array.FindIndex(multipliers, entry => Math.Abs(entry) == largest[column]);
            Vectors.Scale(multipliers, 1 / (largest[column] > 0 ? multipliers[row] : 1));
            for (int j = 0; j < block.Columns; j++)
            {
                Vectors.AddScaled(block.Column(j), -block[row, j], multipliers);
                largest[j] = Simd.Best.LargestMagnitude(block.Column(j));
            }

            Rows.Add(row);
            Columns.Add(candidates[column]);
            lower.Add(multipliers);
            upper.Add(new double[table.Columns]);
        }
        while (Rank < mostRank && largest.Max() > bound);
    }

    /// <summary>Applies the pivots from the first on to the whole table, and measures what is left of each column.</summary>
    private void Update(Matrix table, int first, double[] largest, Workers workers)
    {
        int count = Rank - first;
        var multipliers = Matrix.Join(table.Rows, [.. lower[first..].Select(column => new Matrix(table.Rows, 1, column))]);
        workers.For((table.Columns + Candidates - 1) / Candidates, strip =>
        {
            int start = strip * Candidates, width = Math.Min(Candidates, table.Columns - start);
            var pivotRows = new Matrix(count, width);
            for (int j = 0; j < width; j++)
            {
                for (int p = 0; p < count; p++)
                {
                    double entry = table[Rows[first + p], start + j];
                    for (int earlier = 0; earlier < p; earlier++)
                    {
                        entry -= multipliers[Rows[first + p], earlier] * pivotRows[earlier, j];
                    }

                    upper[first + p][start + j] = pivotRows[p, j] = entry;
                }
            }

            table.View.Block(0, start, table.Rows, width).AddProduct(-1, multipliers, pivotRows);
            for (int j = start; j < start + width; j++)
            {
                largest[j] = Simd.Best.LargestMagnitude(table.Column(j));
            }
        });

        // What rounding leaves in a pivot's column must not give another pivot.
        foreach (int column in Columns)
        {
            largest[column] = 0;
        }
    }
}
