using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>The labelled modes at one point, as the search for gaps sees them.</summary>
/// <param name="point">Where.</param>
/// <param name="place">The same in natural unit coordinates.</param>
/// <param name="values">The eigenvalues, ascending.</param>
/// <param name="branches">Their branches.</param>
/// <param name="window">The window there.</param>
/// <param name="slopes">Gives the <see cref="ShapeSnapshot.Slopes"/>, which most samples never need.</param>
internal sealed class Sample(
    ParameterPoint point, UnitPoint place, double[] values, int[] branches, LocalWindow window, Func<Matrix[]> slopes)
{
    public ParameterPoint Point => point;

    public UnitPoint Place => place;

    public double[] Values => values;

    public int[] Branches => branches;

    public LocalWindow Window => window;

    /// <summary>
    /// A number for the continuous function over the box to which a mode belongs, or 0. That is its rank, from 1, which does not rest on
    /// the labels. An interior window knows no ranks, and there it is its branch.
    /// </summary>
    public int SheetOf(int mode) => !window.IsInterior ? mode + 1 : window.Watches(values[mode]) ? branches[mode] : 0;

    /// <summary>By the unit coordinates.</summary>
    public double[] GradientOf(int mode) => Array.ConvertAll(slopes(), along => along[mode, mode]);
}
