using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// A place where an eigenvalue may have a hill that the grid does not show. It fixes some parameters, and leaves the rest free.
/// </summary>
/// <param name="Values">For each parameter its value, or NaN if it is free.</param>
/// <param name="Reach">How far away the hill's top may be, in unit coordinates.</param>
internal sealed record Feature(double[] Values, double Reach)
{
    /// <summary>The point on it that has another's free parameters.</summary>
    public ParameterPoint From(ParameterPoint point) => new([.. Values.Select((value, axis) => double.IsNaN(value) ? point[axis] : value)]);
}
