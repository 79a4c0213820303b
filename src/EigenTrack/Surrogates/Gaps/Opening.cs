using EigenTrack.Formulas;
using EigenTrack.Tracking;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// An interval that the grid's points leave free. A sheet is continuous, so it takes every value between any two that it has. Hence every
/// gap lies in an opening, and each sheet stays on one side of it.
/// </summary>
/// <param name="level">Its middle.</param>
/// <param name="ranges">The values that each sheet is known to take.</param>
internal sealed class Opening(double level, IReadOnlyDictionary<int, Interval> ranges)
{
    /// <summary>All of them, ascending.</summary>
    public static List<Opening> Among(IReadOnlyList<Sample> grid, IReadOnlyList<TrackingEvent> events)
    {
        Dictionary<int, Interval> ranges = [];
        void Note(int sheet, double value) => ranges[sheet] =
            ranges.TryGetValue(sheet, out Interval known) ? Interval.Around([known.Lower, known.Upper, value]) : new Interval(value, value);

        foreach (Sample sample in grid)
        {
            for (int mode = 0; mode < sample.Values.Length; mode++)
            {
                Note(sample.SheetOf(mode), sample.Values[mode]);
            }
        }

        // A fast branch may be out of an interior window's sight at the grid point after it leaves.
        foreach (TrackingEvent passage in events.Where(found => grid[0].Window.IsInterior && found.BranchB is null))
        {
            Note(passage.BranchA, passage.Eigenvalue);
        }

        ranges.Remove(0);
        List<Interval> ascending = [.. ranges.Values];
        ascending.Sort((a, b) => a.Lower.CompareTo(b.Lower));
        List<Opening> openings = [];
        double? reached = null;
        foreach (Interval range in ascending)
        {
            if (range.Lower > reached)
            {
                // The middle of two neighbouring doubles may round up, to a value that a sheet above takes.
                double middle = (reached.Value + range.Lower) / 2;
                openings.Add(new Opening(middle < range.Lower ? middle : reached.Value, ranges));
            }

            reached = Math.Max(reached ?? range.Upper, range.Upper);
        }

        return openings;
    }

    /// <summary>−1 for a mode whose sheet lies below it on the grid, wherever it is now, and else 1.</summary>
    public int SideOf(Sample sample, int mode) =>
        (ranges.TryGetValue(sample.SheetOf(mode), out Interval range) ? range.Upper : sample.Values[mode]) <= level ? -1 : 1;

    /// <summary>Of a sample's modes on one side, the one that reaches farthest toward the other; −1 if there is none.</summary>
    public int Foremost(Sample sample, int side)
    {
        for (int k = 0; k < sample.Values.Length; k++)
        {
            int mode = side > 0 ? k : sample.Values.Length - 1 - k;
            if (SideOf(sample, mode) == side)
            {
                return mode;
            }
        }

        return -1;
    }
}
