using EigenTrack.Eigensolvers;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Building;

/// <summary>The largest relative error that no solve can lower, where it was measured, and whether rounding explains it.</summary>
internal sealed record LastingError(double Error, ParameterPoint Point, bool IsRounding)
{
    public string Doubt(ParameterBox box, bool isInterpolated) =>
        IsRounding ? Rounding.Describe(Error, box.Describe(Point))
        : isInterpolated ? AffineApproximation.Doubt(Error, box.Describe(Point))
        : FormattableString.Invariant($"The reduced model gives the full solve at {box.Describe(Point)} back only to a relative {Error:0.0e0}: ") +
            "the eigenvalues, or the stiffnesses across the box, differ by more digits than one basis can hold. " +
            $"Narrow the range, or leave the smallest eigenvalues out of the window{Rounding.OrTolerance(Error)}";
}
