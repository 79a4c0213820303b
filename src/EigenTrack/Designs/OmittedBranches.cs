using EigenTrack.Formulas;
using EigenTrack.Studies;
using EigenTrack.Surrogates;
using EigenTrack.Tracking;

namespace EigenTrack.Designs;

/// <summary>
/// The paper's linear surrogate omits a branch that leaves the window between grid points. Such a branch may still be anywhere from its
/// values at those points to the window's nearer edge.
/// </summary>
internal sealed class OmittedBranches(Outcome outcome)
{
    private readonly LayeredGrid? grid = outcome.Surrogate is LinearSurrogate { Reduced: null }
        ? new([.. outcome.History.Points.Select(point => outcome.Box.ToUnit(point.Point))], outcome.Box.Dimension)
        : null;

    /// <summary>Where they may be, in the window's units.</summary>
    public IEnumerable<Interval> At(Situation situation)
    {
        Spectrum window = outcome.Spectrum;
        foreach (GridWeight weight in grid?.Weights(outcome.Box.ToUnit(situation.Point)) ?? [])
        {
            LabelledPoint neighbour = outcome.History.Points[weight.Point];
            foreach (var (branch, value) in neighbour.Branches.Zip(neighbour.Eigenvalues))
            {
                if (situation.Found.Find(branch) < 0)
                {
                    // A structure's modes do not fall below zero, so they leave a window from there at its top.
                    yield return window.IsWindow && window.Lower != 0 && value - window.Lower < window.Upper - value
                        ? new Interval(double.NegativeInfinity, window.Quantity.Of(value))
                        : new Interval(window.Quantity.Of(value), double.PositiveInfinity);
                }
            }
        }
    }
}
