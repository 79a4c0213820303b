using EigenTrack.Parameters;

namespace EigenTrack.Optimization;

/// <summary>
/// Rated samples, from which descents take their starts. A sample starts one only if it is a <em>pit</em>: no near one beats it.
/// </summary>
internal sealed class StartPool(IEnumerable<Candidate> samples)
{
    /// <summary>
    /// A pit beats two neighbours for each dimension, up to this many. With more, a box of many dimensions would have few pits.
    /// </summary>
    private const int MostNeighbours = 6;

    private readonly Candidate[] ranked = [.. samples.Where(sample => sample.IsDefined).Order()];
    private readonly HashSet<UnitPoint> taken = [];

    /// <summary>How many of the ranked samples have been asked whether they are pits.</summary>
    private int asked;

    /// <summary>The best pits that are left.</summary>
    public List<UnitPoint> Pits(int count)
    {
        List<UnitPoint> pits = [];
        for (; asked < ranked.Length && pits.Count < count; asked++)
        {
            if (IsPit(ranked, asked) && taken.Add(ranked[asked].Place))
            {
                pits.Add(ranked[asked].Place);
            }
        }

        return pits;
    }

    /// <summary>
    /// The pits among the infeasible samples that cost less than a candidate. A feasible region that no sample has hit lies near such a
    /// one.
    /// </summary>
    public List<UnitPoint> Tempting(Candidate best, int count)
    {
        Candidate[] cheaper = Array.FindAll(ranked, sample => !sample.IsFeasible && sample.Cost < best.Cost);
        return [.. Enumerable.Range(0, cheaper.Length)
            .Where(k => !taken.Contains(cheaper[k].Place) && IsPit(cheaper, k)).Select(k => cheaper[k].Place).Where(taken.Add).Take(count)];
    }

    /// <summary>Samples regardless of their rank, since a narrow pit may lie on a high slope.</summary>
    public List<UnitPoint> Any(int count, Random random) => ranked.Length == 0
        ? []
        : [.. random.GetItems(ranked, count).Select(sample => sample.Place).Where(taken.Add)];

    private static bool IsPit(Candidate[] ranked, int rank)
    {
        UnitPoint place = ranked[rank].Place;
        double nearestBetter = double.PositiveInfinity;
        for (int other = 0; other < rank; other++)
        {
            nearestBetter = Math.Min(nearestBetter, place.SquaredDistanceTo(ranked[other].Place));
        }

        int wanted = Math.Min(2 * place.Count, MostNeighbours), nearer = 0;
        for (int other = rank + 1; other < ranked.Length && nearer < wanted; other++)
        {
            nearer += place.SquaredDistanceTo(ranked[other].Place) < nearestBetter ? 1 : 0;
        }

        return rank == 0 || nearer == wanted;
    }
}
