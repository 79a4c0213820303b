using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Guarded.Atlas;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>The labelled modes at one point, as the search for gaps sees them. It keeps no shapes, as there may be thousands.</summary>
internal sealed class Sample
{
    private readonly Lazy<double[][]> gradients;

    /// <summary>A point of the grid. Most of those never need their gradients.</summary>
    public Sample(BranchAtlas atlas, int anchor, NaturalAxes axes, GuardedWindow window)
    {
        Anchor at = atlas.Anchors[anchor];
        (Point, Place, Values, Branches, Window) = (at.Point, axes.ToUnit(at.Point), at.Values, at.Branches, window.At(at.Values));
        gradients = new(() => GradientsOf(atlas.SnapshotAt(anchor)));
    }

    /// <summary>A probe.</summary>
    public Sample(LabelledModes modes, NaturalAxes axes)
    {
        ShapeSnapshot at = modes.Snapshot;
        (Point, Place, Values, Branches, Window) = (at.Point, axes.ToUnit(at.Point), at.Values, modes.Branches, at.Window);
        gradients = new(GradientsOf(at));
    }

    public ParameterPoint Point { get; }

    /// <summary>In natural unit coordinates.</summary>
    public UnitPoint Place { get; }

    /// <summary>Ascending.</summary>
    public double[] Values { get; }

    public int[] Branches { get; }

    public LocalWindow Window { get; }

    /// <summary>
    /// A number for the continuous function over the box to which a mode belongs, or 0. That is its rank, from 1, which does not rest on
    /// the labels. An interior window knows no ranks, and there it is its branch.
    /// </summary>
    public int SheetOf(int mode) => !Window.IsInterior ? mode + 1 : Window.Watches(Values[mode]) ? Branches[mode] : 0;

    /// <summary>By the unit coordinates, times a factor. They are tracking's slopes, which exist at kinks and tips too.</summary>
    public double[] GradientOf(int mode, double factor) => Array.ConvertAll(gradients.Value[mode], slope => factor * slope);

    private static double[][] GradientsOf(ShapeSnapshot at) =>
        [.. Enumerable.Range(0, at.Count).Select(mode => Array.ConvertAll(at.Slopes, along => along.Real[mode, mode]))];
}
