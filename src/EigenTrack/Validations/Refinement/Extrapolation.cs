using EigenTrack.Dense;
using EigenTrack.Tracking;

namespace EigenTrack.Validations.Refinement;

/// <summary>What becomes of a coarse mode as the cells shrink.</summary>
/// <param name="Refined">Its eigenvalue on the finest mesh that was solved.</param>
/// <param name="Extrapolated">Its limit.</param>
/// <param name="Rate">The power of the cells' size at which it was seen to converge; NaN if that was not measured.</param>
internal sealed record ModeLimit(double Refined, double Extrapolated, double Rate);

/// <summary>
/// Richardson's extrapolation of eigenvalues that are matched by shape. If each refinement divides the error by r, the limit is
/// λₙ + (λₙ − λₙ₋₁) / (r − 1). Close modes mix differently on each mesh, and then no single eigenvalue behaves so. Such a group is written
/// on each mesh as a small matrix H in the basis of its coarse shapes; H is extrapolated, and its eigenvalues are the limits.
/// </summary>
internal sealed class Extrapolation(double[] coarse, IReadOnlyList<RefinedModes> levels, int order)
{
    /// <summary>A crack converges at the rate 1. Well below that, the sum of all further changes would be a wild guess.</summary>
    public const double SlowestRate = 0.5;

    /// <summary>A mode is matched if its group on each refined mesh holds this share of its shape.</summary>
    private const double LeastShare = 0.75;

    /// <summary>Two modes are in one group if the partner of one holds this share of the other.</summary>
    private const double MixingShare = 0.01;

    /// <summary>A change that is within so many times the rounding tells no rate.</summary>
    private const double NoiseMargin = 30;

    /// <summary>For each coarse mode; null for one that cannot be matched.</summary>
    public ModeLimit?[] Limits()
    {
        var limits = new ModeLimit?[coarse.Length];
        foreach (int[] group in Groups())
        {
            ComplexMatrix[] matrices =
                [Diagonal([.. group.Select(mode => coarse[mode])]), .. levels.Select(level => InCoarseBasis(level, group))];
            double[] rates = [.. group.Select((mode, k) => MeasuredRate(matrices, mode, k))];
            double[] values = EigenvaluesByShape(Limit(matrices[^2], matrices[^1], rates));
            foreach (var (k, mode) in group.Index())
            {
                if (levels.All(level => group.Sum(other => level.ShareInPartner(mode, other)) >= LeastShare))
                {
                    limits[mode] = new ModeLimit(levels[^1].ValueOf(mode), values[k], rates[k]);
                }
            }
        }

        return limits;
    }

    private static ComplexMatrix Diagonal(double[] values) =>
        ComplexMatrix.Create(values.Length, values.Length, (i, j) => i == j ? values[i] : 0);

    /// <summary>Q Λ Qᴴ, with Q the rotation from the partners' shapes to the group's own.</summary>
    private static ComplexMatrix InCoarseBasis(RefinedModes level, int[] group)
    {
        ComplexMatrix rotation = level.Cosines.Rotation(group, Array.ConvertAll(group, mode => level.Partners[mode]));
        return rotation.Times(Diagonal(Array.ConvertAll(group, level.ValueOf))).Times(rotation.Adjoint());
    }

    /// <summary>For each basis vector, the eigenvalue whose eigenvector is most like it.</summary>
    private static double[] EigenvaluesByShape(ComplexMatrix matrix)
    {
        var scalars = Scalars.Of(matrix.Imaginary is not null);
        var (values, vectors) = SymmetricEigen.All(scalars.Span(scalars.Vectors(matrix)), scalars);
        return Array.ConvertAll(new Cosines(scalars.Entries(vectors)).BestPartners(), partner => values[partner]);
    }

    private IEnumerable<int[]> Groups()
    {
        // Near the ends of what was solved, a mode's true partner may be absent. The one that it is given instead would spoil its group.
        int[] modes = [.. Enumerable.Range(0, coarse.Length).Where(mode => levels.All(level => level.Coverage(mode) >= LeastShare))];
        var groups = new DisjointSets(coarse.Length);
        foreach (RefinedModes level in levels)
        {
            foreach (int mode in modes)
            {
                foreach (int other in modes.Where(other => level.ShareInPartner(mode, other) >= MixingShare))
                {
                    groups.Merge(mode, other);
                }
            }
        }

        return modes.GroupBy(groups.Find, (_, members) => members.ToArray());
    }

    /// <summary>From three meshes whose two changes are more than rounding, and go the same way.</summary>
    private double MeasuredRate(ComplexMatrix[] matrices, int mode, int k)
    {
        if (matrices is not [var first, var second, var third])
        {
            return double.NaN;
        }

        double earlier = first.Real[k, k] - second.Real[k, k], later = second.Real[k, k] - third.Real[k, k];
        double noise = NoiseMargin * levels[^1].NoiseOf(mode);
        return Math.Min(Math.Abs(earlier), Math.Abs(later)) > noise ? Math.Log2(earlier / later) : double.NaN;
    }

    /// <summary>Elements of order p converge at the rate 2p at best, which serves where none was measured.</summary>
    private ComplexMatrix Limit(ComplexMatrix previous, ComplexMatrix last, double[] rates)
    {
        double[] toCome = Array.ConvertAll(
            rates, rate => 1 / (Math.Pow(2, double.IsNaN(rate) ? 2 * order : Math.Clamp(rate, SlowestRate, 2 * order)) - 1));
        return ComplexMatrix.Create(
            last.Rows, last.Columns, (i, j) => last[i, j] + (Math.Sqrt(toCome[i] * toCome[j]) * (last[i, j] - previous[i, j])));
    }
}
