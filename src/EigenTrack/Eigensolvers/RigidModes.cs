using EigenTrack.Dense;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Tells which eigenvalues are zeros that rounding has moved, to either side. Such a value is within what the entries' digits allow for
/// its own mode, and far smaller than the eigenvalues that follow. Either sign alone would also fit a low mode of a slender body.
/// </summary>
internal static class RigidModes
{
    /// <summary>Assembly loses digits too, so however many a file has, its rigid motions are no better than this.</summary>
    private const double AssemblyPrecision = 1e-12;

    /// <summary>A zero is within this many times its expected error.</summary>
    private const double Margin = 8;

    /// <summary>It is also below this share of the next eigenvalue.</summary>
    private const double Separation = 1e-3;

    /// <summary>
    /// A file of few digits may scatter its zeros up to this share. They are then known by lying on both sides of zero, while the next
    /// eigenvalue is beyond rounding.
    /// </summary>
    private const double ScatteredSeparation = 0.1;

    /// <summary>A free body has so many rigid modes at least. Two values about zero may be a buckled mode and its neighbour.</summary>
    private const int FewestScattered = 3;

    /// <summary>Single precision, or eight digits. Shorter entries are more likely exact numbers than an export's.</summary>
    private const double CoarsestExport = 2e-7;

    /// <summary>With no other eigenvalue to go by, the next one is taken as this share of a usual Aᵢᵢ / Bᵢᵢ.</summary>
    private const double LowestShare = 1e-4;

    /// <summary>A value is clearly negative if it is so by the largest of its group over this.</summary>
    private const double NegativeRatio = 100;

    /// <summary>The largest size of a zero, as a share of the terms of its uᵀA u.</summary>
    public static double Allowance(Pencil pencil) => Margin * Math.Max(pencil.Precision, AssemblyPrecision);

    /// <summary>The largest size of a zero, as a share of the next eigenvalue.</summary>
    public static double LargestShare(Pencil pencil) =>
        pencil.Precision is > AssemblyPrecision and < CoarsestExport ? ScatteredSeparation : Separation;

    /// <summary>Which of these eigenvalues are zeros, and the size of the next one.</summary>
    public static (bool[] AreZero, double Next) Among(Pencil pencil, Eigenpairs pairs, Spectrum wanted) =>
        Among(pencil, pairs.Values, wanted, k => (pairs.Vectors, k));

    /// <summary>The same for eigenvectors that are columns of several matrices.</summary>
    public static (bool[] AreZero, double Next) Among(
        Pencil pencil, double[] values, Spectrum wanted, Func<int, (Matrix Vectors, int Column)> vectorOf)
    {
        Span<double> Vector(int k) => vectorOf(k) is var (vectors, column) ? vectors.Column(column) : default;
        bool IsFree(int k) => Math.Abs(values[k]) <= AssemblyPrecision * values.Max(Math.Abs) && MovesFreeRow(pencil, Vector(k));
        bool IsWithinRounding(int k) => Math.Abs(values[k]) <= Allowance(pencil) * Rounding.Terms(pencil.Stiffness, Vector(k)) || IsFree(k);
        bool HasNoDigits(int k) =>
            Math.Abs(values[k]) <= Margin * pencil.Precision * Rounding.SumOfTerms(pencil.Stiffness, Vector(k)) || IsFree(k);

        // The soft modes of a model with huge penalties look just like zeros. So there must be a further sign: the user wants far
        // larger eigenvalues too, or some of these are negative, or they have no digits at all.
        bool AreEvident(int[] group)
        {
            double largest = Math.Abs(values[group[^1]]);
            bool wantsLarger = wanted.IsWindow
                ? largest <= Separation * (wanted.Upper - wanted.Lower)
                : group.Length < Math.Min(wanted.Count, values.Length);
            return wantsLarger || group.Any(k => values[k] < -largest / NegativeRatio) || group.All(HasNoDigits);
        }

        // A window from 0 has moved its negative zeros to that edge.
        bool AreScattered(int[] group) => group.Length >= FewestScattered && group.Any(k => values[k] > 0)
            && group.Any(k => values[k] < -Math.Abs(values[group[^1]]) / NegativeRatio || (values[k] == 0 && wanted.Lower == 0));

        int[] bySize = [.. Enumerable.Range(0, values.Length).OrderBy(k => Math.Abs(values[k]))];
        var areZero = new bool[values.Length];
        int candidates = bySize.TakeWhile(IsWithinRounding).Count();

        // The zeros are the largest group of the smallest values that a wide gap parts from the rest.
        for (int zeros = candidates; zeros > 0; zeros--)
        {
            double next = zeros < values.Length ? Math.Abs(values[bySize[zeros]]) : LowestShare * MedianRatio(pencil);
            bool isNextSound = zeros == candidates && zeros < values.Length;
            double share = isNextSound && AreScattered(bySize[..zeros]) ? LargestShare(pencil) : Separation;
            if (Math.Abs(values[bySize[zeros - 1]]) <= share * next && AreEvident(bySize[..zeros]))
            {
                foreach (int k in bySize[..zeros])
                {
                    areZero[k] = true;
                }

                return (areZero, next);
            }
        }

        return (areZero, 0);
    }

    /// <summary>Whether its heaviest part has no stiffness at all. Then no terms cancel, and its value is the solver's own error.</summary>
    private static bool MovesFreeRow(Pencil pencil, ReadOnlySpan<double> vector)
    {
        (int Row, double Mass) heaviest = (0, 0);
        for (int row = 0; row < vector.Length; row++)
        {
            double mass = pencil.Mass.Diagonal(row) * vector[row] * vector[row];
            heaviest = mass > heaviest.Mass ? (row, mass) : heaviest;
        }

        return pencil.Stiffness.Diagonal(heaviest.Row) == 0;
    }

    private static double MedianRatio(Pencil pencil)
    {
        double[] ratios = [.. Enumerable.Range(0, pencil.Size).Where(i => pencil.Mass.Diagonal(i) > 0)
            .Select(i => Math.Abs(pencil.Stiffness.Diagonal(i)) / pencil.Mass.Diagonal(i)).Order()];
        return ratios[(ratios.Length - 1) / 2];
    }
}
