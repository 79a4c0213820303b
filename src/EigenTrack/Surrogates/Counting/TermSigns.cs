using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// Weighted sums of the pencil's terms that a count has shown not to be negative. With the definite X = A + sB of one point, each term T
/// has ±T + cX among them: for a semidefinite term with one sign and a c that only covers rounding, and for any other with both signs.
/// </summary>
internal sealed class TermSigns
{
    /// <summary>A term of zeros gets this size, so that its c is still positive.</summary>
    private const double LeastSize = 1e-200;

    /// <summary>The c that are tried for a semidefinite term, as shares of its size beside X.</summary>
    private static readonly double[] RoundingShares = [1e-12, 1e-9, 1e-6];

    /// <summary>The same for any other, as multiples of what the basis shows.</summary>
    private static readonly double[] Multiples = [1.5, 4, 16, 100, 1e3, 1e5];

    private readonly Predicate<double[]> isNotNegative;
    private readonly double[] energy;
    private readonly List<double[]> dominating = [];

    private TermSigns(Predicate<double[]> isNotNegative, double[] energy) =>
        (this.isNotNegative, this.energy, Sums) = (isNotNegative, energy, [energy]);

    /// <summary>The weights of each such sum.</summary>
    public List<double[]> Sums { get; }

    /// <summary>Null if a term is not bounded by the energy.</summary>
    public static TermSigns? Establish(FullPencil pencil, ReducedModel model) =>
        Find(pencil, model, weights => pencil.CountNegative(weights) == 0);

    /// <summary>What they are at best, from the basis alone. Nothing is counted, so no proof may rest on them.</summary>
    public static TermSigns Guess(FullPencil pencil, ReducedModel model) => Find(pencil, model, _ => true)!;

    /// <summary>The weights of a sum D with −D ⪯ T ⪯ D.</summary>
    public double[] Dominating(int term) => dominating[term];

    private static TermSigns? Find(FullPencil pencil, ReducedModel model, Predicate<double[]> isNotNegative)
    {
        ParameterPoint middle = model.Axes.FromUnit([.. model.Box.Names.Select(_ => 0.5)]);
        var (shift, root) = new ReducedPencil(model, middle).Energy();
        var signs = new TermSigns(isNotNegative, model.Weights(middle, -shift));
        if (!isNotNegative(signs.energy))
        {
            return null;
        }

        SymmetricMatrix whole = pencil.Sum(signs.energy);
        foreach (var (q, term) in model.Terms.Index())
        {
            var (least, greatest) = root.Ratios(term);
            double size = Math.Max(Math.Max(-least, greatest), LargestEntry(pencil.Affine.Terms[q], whole));
            if (!signs.Bound(q, least, greatest, Math.Max(size, LeastSize)))
            {
                return null;
            }
        }

        return signs;
    }

    /// <summary>The basis may not feel a term at all, but its entries show its size.</summary>
    private static double LargestEntry(SymmetricMatrix term, SymmetricMatrix energy)
    {
        double largest = 0;
        for (int column = 0; column < term.Size; column++)
        {
            for (int p = term.Pattern.ColumnStarts[column]; p < term.Pattern.ColumnStarts[column + 1]; p++)
            {
                double diagonals = energy.Diagonal(column) * energy.Diagonal(term.Pattern.Rows[p]);
                largest = diagonals > 0 ? Math.Max(largest, term.Values[p] * term.Values[p] / diagonals) : largest;
            }
        }

        return Math.Sqrt(largest);
    }

    /// <summary>
    /// For a term whose ratio to X runs from one value to another on the basis. If ±T + cX is not negative, D = ±T + 2cX dominates T.
    /// </summary>
    private bool Bound(int term, double least, double greatest, double size)
    {
        bool looksPositive = -least <= RoundingShares[^1] * size, looksNegative = greatest <= RoundingShares[^1] * size;
        if ((looksPositive && BoundSemidefinite(term, 1, size)) || (looksNegative && BoundSemidefinite(term, -1, size)))
        {
            return true;
        }

        double? fromBelow = Verify(term, 1, Multiples.Select(multiple => multiple * Math.Max(-least, size / 2)));
        double? fromAbove = Verify(term, -1, Multiples.Select(multiple => multiple * Math.Max(greatest, size / 2)));
        if (fromBelow is not { } below || fromAbove is not { } above)
        {
            return false;
        }

        dominating.Add(below <= above ? Sum(term, 1, 2 * below) : Sum(term, -1, 2 * above));
        return true;
    }

    private bool BoundSemidefinite(int term, int sign, double size)
    {
        if (Verify(term, sign, RoundingShares.Select(share => share * size)) is not { } rounding)
        {
            return false;
        }

        dominating.Add(Sum(term, sign, 2 * rounding));
        return true;
    }

    /// <summary>The first c for which sign · T + cX is not negative. That sum is kept.</summary>
    private double? Verify(int term, int sign, IEnumerable<double> candidates)
    {
        foreach (double c in candidates)
        {
            if (isNotNegative(Sum(term, sign, c)))
            {
                Sums.Add(Sum(term, sign, c));
                return c;
            }
        }

        return null;
    }

    private double[] Sum(int term, int sign, double c) => [.. energy.Select((weight, q) => (c * weight) + (q == term ? sign : 0))];
}
