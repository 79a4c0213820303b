namespace EigenTrack.Dense;

/// <summary>The x ≥ 0 of least cost with A x = b, by the simplex method on a dense tableau. Requires costs that are not negative.</summary>
internal sealed class LinearProgram
{
    /// <summary>Rows and columns are scaled to 1, so this is relative: a smaller entry of the tableau is rounding.</summary>
    private const double Zero = 1e-11;

    /// <summary>The share of an equation's terms by which a solution may miss it.</summary>
    private const double Miss = 1e-9;

    /// <summary>How far below zero a pivot may take an unknown.</summary>
    private const double Overstep = 0.1 * Miss;

    private readonly double[][] rows;
    private readonly int[] basic;
    private readonly int unknowns;

    /// <summary>Each equation starts with an artificial unknown of its own, which makes up the whole right side.</summary>
    private LinearProgram(double[][] rows, int unknowns) =>
        (this.rows, this.unknowns, basic) = (rows, unknowns, [.. Enumerable.Range(unknowns, rows.Length)]);

    /// <summary>Null if there is none.</summary>
    /// <param name="columns">A, by columns.</param>
    /// <param name="target">b.</param>
    /// <param name="costs">One for each column.</param>
    /// <param name="sizes">For each equation, a positive size of what matters in it.</param>
    public static double[]? Minimize(IReadOnlyList<double[]> columns, double[] target, double[] costs, double[] sizes)
    {
        double[] lengths = [.. columns.Select(column => Math.Max(column.Select((entry, i) => Math.Abs(entry) / sizes[i]).Max(), 1e-300))];
        double[] Row(int i)
        {
            double scale = (target[i] < 0 ? -1 : 1) / sizes[i];
            return [.. columns.Select((column, j) => scale * column[i] / lengths[j]), scale * target[i]];
        }

        var program = new LinearProgram([.. Enumerable.Range(0, target.Length).Select(Row)], columns.Count);
        program.Descend(unknown => unknown < columns.Count ? 0 : 1, holdsArtificial: false);
        program.Descend(unknown => unknown < columns.Count ? costs[unknown] / lengths[unknown] : 0, holdsArtificial: true);

        var solution = new double[columns.Count];
        foreach (var (row, unknown) in program.basic.Index().Where(entry => entry.Item < columns.Count))
        {
            solution[unknown] = Math.Max(0, program.rows[row][^1]) / lengths[unknown];
        }

        return Solves(columns, solution, target, sizes) ? solution : null;
    }

    private static bool Solves(IReadOnlyList<double[]> columns, double[] solution, double[] target, double[] sizes)
    {
        double[] rest = [.. target];
        for (int j = 0; j < solution.Length; j++)
        {
            Vectors.AddScaled(rest, -solution[j], columns[j]);
        }

        return rest.Select((miss, i) => Math.Abs(miss) / sizes[i]).All(miss => miss <= Miss);
    }

    /// <summary>Pivots until no column lowers the cost. Cycling ends at a count of steps, and costs only the optimum.</summary>
    private void Descend(Func<int, double> cost, bool holdsArtificial)
    {
        for (int step = 0; step < 4 * (unknowns + rows.Length); step++)
        {
            int column = Entering(cost), row = column < 0 ? -1 : Leaving(column, holdsArtificial);
            if (row < 0)
            {
                return;
            }

            Vectors.Scale(rows[row], 1 / rows[row][column]);
            foreach (double[] other in rows.Where(other => other != rows[row]))
            {
                Vectors.AddScaled(other, -other[column], rows[row]);
            }

            basic[row] = column;
        }
    }

    /// <summary>The column that lowers the cost fastest, or −1.</summary>
    private int Entering(Func<int, double> cost)
    {
        double[] prices = Array.ConvertAll(basic, unknown => cost(unknown));
        int best = -1;
        double steepest = -Zero * prices.Max();
        for (int column = 0; column < unknowns; column++)
        {
            double change = cost(column);
            for (int row = 0; row < rows.Length; row++)
            {
                change -= prices[row] * rows[row][column];
            }

            if (change < steepest)
            {
                (best, steepest) = (column, change);
            }
        }

        return best;
    }

    /// <summary>
    /// The row whose unknown reaches zero first as the column's grows, or −1. Of those that do so together, up to rounding, the largest
    /// pivot is taken, since a tiny one would ruin the tableau. That is Harris's rule.
    /// </summary>
    private int Leaving(int column, bool holdsArtificial)
    {
        double Entry(int row) => holdsArtificial && basic[row] >= unknowns ? Math.Abs(rows[row][column]) : rows[row][column];
        double Ratio(int row, double slack) => (Math.Max(0, rows[row][^1]) + slack) / Entry(row);
        int[] blocking = [.. Enumerable.Range(0, rows.Length).Where(row => Entry(row) > Zero)];
        if (blocking.Length == 0)
        {
            return -1;
        }

        double furthest = blocking.Min(row => Ratio(row, Overstep));
        return blocking.Where(row => Ratio(row, 0) <= furthest).MaxBy(Entry);
    }
}
