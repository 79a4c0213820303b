using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Finds the motions n with A n = B n = 0 up to rounding, such as the idle rotations that a program leaves where it expands a shell.
/// Each has the eigenvalue 0 / 0, which rounding makes any number at all. Adding such a motion to a mode changes nothing, so holding
/// one unknown of each by a spring removes them and leaves every true eigenvalue as it is.
/// </summary>
internal static class EmptyMotions
{
    /// <summary>A motion is empty if its energy, beside that of its diagonal entries, is within this many times their precision.</summary>
    private const double Margin = 16;

    /// <summary>However many digits a file has, assembly has left this much.</summary>
    private const double LeastEnergy = 1e-13;

    /// <summary>However few digits a file has, a motion with more than this may be that of a slender part without mass.</summary>
    private const double MostEnergy = 1e-11;

    /// <summary>An inverse iterate beyond this comes from a pivot of zero, and its square would soon overflow.</summary>
    private const double Overflow = 1e100;

    /// <summary>
    /// A part is large from this share of the largest on. It is not one half, on which the parts of a symmetric motion may lie.
    /// </summary>
    private const double LargePart = 0.45;

    /// <summary>The springs that hold them, on the pencil's pattern; null if there are none. Requires a singular mass.</summary>
    public static SymmetricMatrix? Springs(Pencil pencil, Eigensolver eigensolver, Workers workers)
    {
        double threshold = Math.Clamp(Margin * pencil.Precision, LeastEnergy, MostEnergy);
        SymmetricMatrix energy = pencil.Shifted(-SturmCount.UnrelatedShares[0] * new PencilScale(pencil).Typical);
        double[] diagonal = [.. Enumerable.Range(0, pencil.Size).Select(i => Math.Abs(energy.Diagonal(i)))];
        using LdlFactor factor = eigensolver.Factor(
            SymmetricMatrix.Combine([1, threshold], [energy, SymmetricMatrix.Diagonal(energy.Pattern, diagonal)]), workers);

        double[] roots = Array.ConvertAll(diagonal, Math.Sqrt);
        for (int tried = Bundle.Width; ; tried *= 2)
        {
            Matrix motions = Find(factor, roots, tried, threshold, workers);
            if (motions.Columns < tried)
            {
                HashSet<int> held = Pivots(motions, pencil.Scalars);
                return held.Count == 0
                    ? null
                    : SymmetricMatrix.Diagonal(energy.Pattern, [.. diagonal.Select((entry, i) => held.Contains(i) ? entry : 0)]);
            }
        }
    }

    /// <summary>Two steps of inverse iteration on a block, in unknowns that are scaled to a unit diagonal.</summary>
    private static Matrix Find(LdlFactor factor, double[] roots, int count, double threshold, Workers workers)
    {
        Matrix Scaled(Matrix vectors) => Matrix.Create(vectors.Rows, vectors.Columns, (i, j) => roots[i] * vectors[i, j]);
        Matrix Inverted(Matrix vectors)
        {
            Matrix image = Scaled(vectors);
            factor.Solve(image, workers);
            return Scaled(image);
        }

        var random = new Random(1);
        Matrix block = Inverted(Matrix.Create(roots.Length, count, (_, _) => random.NextDouble() - 0.5));
        if (!(Vectors.Norm(block.Values) < Overflow))
        {
            // A row is wholly empty, which the solve refuses.
            return new Matrix(roots.Length, 0);
        }

        block = block.Times(SymmetricEigen.InverseRoot(block.TransposeTimes(block), negligible: 0));
        if (block.Columns == 0)
        {
            return block;
        }

        var (inverses, directions) = SymmetricEigen.All(block.TransposeTimes(Inverted(block)));

        // The threshold was added to each energy, so an empty motion now has less than twice that.
        int[] empty = [.. Enumerable.Range(0, inverses.Length).Where(k => Math.Abs(inverses[k]) > 0.5 / threshold)];
        return block.Times(directions.SelectColumns(empty));
    }

    /// <summary>
    /// For each motion in turn, the first unknown that takes a large part in what is left. Rounding does not sway that. Both parts of a
    /// complex unknown are held, or the pencil would no longer be a doubled one.
    /// </summary>
    private static HashSet<int> Pivots(Matrix motions, Scalars scalars)
    {
        Matrix rows = motions.Transposed();
        HashSet<int> held = [];
        for (int k = 0, pivot = 0; k < scalars.Width * scalars.Once(motions.Columns); k++)
        {
            double[] parts = [.. Enumerable.Range(0, rows.Columns).Select(i => Vectors.Dot(rows.Column(i), rows.Column(i)))];
            double largest = parts.Max();
            pivot = k % scalars.Width == 0 ? Array.FindIndex(parts, part => part >= LargePart * largest) : pivot ^ 1;
            double[] taken = rows.Column(pivot).ToArray();
            for (int i = 0; i < rows.Columns; i++)
            {
                Vectors.AddScaled(rows.Column(i), -Vectors.Dot(rows.Column(i), taken) / parts[pivot], taken);
            }

            held.Add(pivot);
        }

        return held;
    }
}
