using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements.Periodic;

/// <summary>
/// A folded matrix has two terms for each direction in which the cell touches a neighbour. Squares and cubes in rows touch in 4 and 13
/// directions, but staggered like bricks only in 3 and 7. Any image of a node may carry its unknown, so the cell is staggered by moving a
/// few nodes near its edges across a pair, until no direction leads forwards across one pair and backwards across another.
/// </summary>
internal static class Staggering
{
    /// <summary>On a mesh of very few elements, the moves chase each other round the cell for ever.</summary>
    private const int MostPasses = 8;

    /// <summary>The nodes' offsets after staggering, or as they are if that saves no direction.</summary>
    /// <param name="offsets">Simplified ones.</param>
    /// <param name="originals">Each node's original.</param>
    /// <param name="cells">The nodes of each element.</param>
    /// <param name="phases">Only pairs whose phase varies count.</param>
    public static Offset[] Of(Offset[] offsets, int[] originals, int[][] cells, PhaseSums phases)
    {
        if (phases.VaryingPairs.Length < 2)
        {
            return offsets;
        }

        var images = new Buckets(originals, originals.Length);
        Offset[] moved = [.. offsets];
        for (int pass = 0; pass < MostPasses; pass++)
        {
            if (!MoveLaggards(moved, originals, images, cells, phases))
            {
                return Directions(moved, cells, phases) < Directions(offsets, cells, phases) ? moved : offsets;
            }
        }

        return offsets;
    }

    /// <summary>False if there was none to move.</summary>
    private static bool MoveLaggards(Offset[] offsets, int[] originals, Buckets images, int[][] cells, PhaseSums phases)
    {
        bool anyMoved = false;
        foreach (int[] nodes in cells.Where(nodes => Straddles(nodes, offsets)))
        {
            foreach (int node in nodes)
            {
                foreach (int other in nodes)
                {
                    if (Lag(offsets[node], offsets[other], phases.VaryingPairs) is int pair)
                    {
                        anyMoved = true;
                        foreach (int image in images[originals[node]])
                        {
                            offsets[image] += phases.Across(pair);
                        }
                    }
                }
            }
        }

        return anyMoved;
    }

    /// <summary>The first pair at which two offsets differ, if the one is behind the other there, and ahead at a later pair.</summary>
    private static int? Lag(Offset own, Offset other, int[] pairs)
    {
        int? behind = null;
        foreach (int pair in pairs)
        {
            if (own.Steps[pair] > other.Steps[pair])
            {
                return behind;
            }

            behind ??= own.Steps[pair] < other.Steps[pair] ? pair : null;
        }

        return null;
    }

    private static bool Straddles(int[] nodes, Offset[] offsets) => Array.Exists(nodes, node => !offsets[node].IsZero);

    private static int Directions(Offset[] offsets, int[][] cells, PhaseSums phases)
    {
        HashSet<Offset> directions = [];
        foreach (int[] nodes in cells.Where(nodes => Straddles(nodes, offsets)))
        {
            Offset[] met = [.. nodes.Select(node => offsets[node]).Distinct()];
            directions.UnionWith(met.SelectMany(a => met.Select(b => phases.Varying(a - b))));
        }

        return directions.Count(direction => direction.Sign > 0);
    }
}
