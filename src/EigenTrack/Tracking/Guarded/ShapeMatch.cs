using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Tracking.Guarded;

/// <summary>Algorithm 1 between two snapshots, by shape, with a verification that compares multiple eigenvalues as subspaces.</summary>
internal sealed class ShapeMatch
{
    /// <summary>The share of a shape that its partner must hold: an angle of 26°.</summary>
    public const double Alike = 0.8;

    private readonly ShapeSource source;

    public ShapeMatch(ShapeSource source, ShapeSnapshot from, ShapeSnapshot to)
    {
        (this.source, From, To) = (source, from, to);
        Overlap = from.Overlap(to);
        int[] partners = Partners = new APrioriMatching(0, 1).Match(from.Values, to.Values, Overlap);
        int watchedFrom = source.Watched(from), watchedTo = source.Watched(to);
        int[] matched = [.. Enumerable.Range(0, from.Count).Where(j => partners[j] >= 0)];
        int[] watched = [.. matched.Where(j => j < watchedFrom || partners[j] < watchedTo)];
        Strict = Array.FindAll(matched, j => watched.Contains(j) || Array.Exists(watched, k => Swaps(j, k)));
        KeepsOrder = Enumerable.Range(1, Math.Max(0, Strict.Length - 1)).All(i => partners[Strict[i - 1]] < partners[Strict[i]]);
        IsComplete = matched.Count(j => j < watchedFrom) == watchedFrom && matched.Count(j => partners[j] < watchedTo) == watchedTo;
    }

    public ShapeSnapshot From { get; }

    public ShapeSnapshot To { get; }

    public Matrix Overlap { get; }

    public int[] Partners { get; }

    /// <summary>The modes whose matches must be verified: those watched at either end, and those that pass them.</summary>
    public int[] Strict { get; }

    /// <summary>Whether every watched mode has a partner.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether no two strict modes change places.</summary>
    public bool KeepsOrder { get; }

    /// <summary>Whether it is complete, and each strict mode has its partner's shape.</summary>
    public bool IsPlain => IsComplete && Array.TrueForAll(Strict, j => IsAlike(j, source.Model.Resolution));

    /// <summary>The pairs of strict modes, the lower first, that are not one multiple eigenvalue at both ends.</summary>
    public IEnumerable<(int Lower, int Upper)> DistinctPairs =>
        from j in Strict
        from k in Strict
        where j < k && Math.Max(GapAtFrom(j, k), GapAtTo(j, k)) > source.Model.Resolution
        select (j, k);

    /// <summary>From one end to the other, in unit coordinates.</summary>
    public double[] Step => field ??= source.Step(From.Point, To.Point);

    /// <summary>The share of the subinterval to which events are located: 10⁻⁷ of the box, or less for a tiny t_λ.</summary>
    public double Precision => Math.Clamp(Math.Min(1e-7, 1e-4 * source.ClusterTolerance) / Step.Max(Math.Abs), 1e-12, 1e-4);

    public ParameterPoint PointAt(double share) => From.Point.Towards(To.Point, share);

    /// <summary>The predicted eigenvalue of a mode at the first end, on its way to its partner.</summary>
    public Cubic Curve(int j) =>
        new(From.Values[j], From.Slope(j, j, Step), To.Values[Partners[j]], To.Slope(Partners[j], Partners[j], Step));

    /// <summary>How many of the lowest modes are sure to hold two modes all along the subinterval.</summary>
    public int CountAround(int j, int k) =>
        Math.Min(From.Count, ShapeSource.WithGuards(1 + Math.Max(Math.Max(j, k), Math.Max(Partners[j], Partners[k])) + Bundle.Width));

    public bool Swaps(int j, int k) => j < k != Partners[j] < Partners[k];

    public double GapAtFrom(int j, int k) => source.Scale.Gap(From.Values[j], From.Values[k]);

    public double GapAtTo(int j, int k) => source.Scale.Gap(To.Values[Partners[j]], To.Values[Partners[k]]);

    /// <summary>
    /// Whether the mode's shape lies in its partner's eigenspace and the other way round, counting modes within the gap as one.
    /// </summary>
    public bool IsAlike(int j, double gap)
    {
        int l = Partners[j];
        if (Overlap[j, l] * Overlap[j, l] >= Alike)
        {
            return true;
        }

        var group = Strict.Where(k => Math.Max(GapAtFrom(j, k), GapAtTo(j, k)) <= gap).ToArray();
        return group.Sum(k => Math.Pow(Overlap[j, Partners[k]], 2)) >= Alike && group.Sum(k => Math.Pow(Overlap[k, l], 2)) >= Alike;
    }

    /// <summary>The strict matches alone, with the modes of each group matched in ascending order instead of by shape.</summary>
    public int[] StrictPartners(Func<int, int> groupOf)
    {
        int[] partners = [.. Partners.Select((partner, j) => Strict.Contains(j) ? partner : -1)];
        foreach (var group in KeepsOrder ? [] : Strict.GroupBy(groupOf))
        {
            foreach (var (mode, partner) in group.Zip(group.Select(j => Partners[j]).Order()))
            {
                partners[mode] = partner;
            }
        }

        return partners;
    }
}
