using EigenTrack.Parameters;
using static System.FormattableString;

namespace EigenTrack.Api;

/// <summary>Checks what a calling program hands over.</summary>
internal static class Arguments
{
    public static ParameterBox Box(IReadOnlyList<Parameter> parameters)
    {
        Require(parameters.Count > 0, "Give at least one parameter.");
        Require(parameters.DistinctBy(p => p.Name).Count() == parameters.Count, "Give each parameter a name of its own.");
        foreach (Parameter p in parameters)
        {
            Require(p.Width > 0 && double.IsFinite(p.Width), Invariant(
                $"The range of {p.Name} must be finite and ascend; it is [{p.Lower}, {p.Upper}]."));
            Require(!p.IsLogarithmic || p.Lower > 0, $"The range of {p.Name} must lie above 0 for a logarithmic axis.");
        }

        return new ParameterBox([.. parameters]);
    }

    public static ParameterPoint Point(ParameterBox box, IReadOnlyList<double> values)
    {
        if (values.Count != box.Dimension)
        {
            throw new InputException($"A point has one value for each of {string.Join(", ", box.Names)}; this one has {values.Count}.");
        }

        return new ParameterPoint([.. box.Parameters.Zip(values, Within)]);
    }

    public static Spectrum Checked(Spectrum spectrum)
    {
        Require(
            spectrum.Count > 0 || (spectrum.IsWindow && spectrum.Lower < spectrum.Upper
                && double.IsFinite(spectrum.Upper - spectrum.Lower)),
            "Give a finite, ascending window, or ask for at least one of the lowest eigenvalues.");
        return spectrum;
    }

    public static void Check(TrackingOptions tracking, SurrogateOptions surrogate)
    {
        Require(
            tracking.EigenvalueWeight is null or (>= 0 and < double.PositiveInfinity), "EigenvalueWeight must be finite and not negative.");
        Require(tracking.EigenvectorWeight is null or (>= 0 and < double.PositiveInfinity),
            "EigenvectorWeight must be finite and not negative.");
        Require(tracking.ProjectionTolerance is null or (> 0 and < 1), "ProjectionTolerance must lie between 0 and 1.");
        Require(tracking.ClusterTolerance is >= 0 and < 1, "ClusterTolerance must be at least 0, and below 1.");
        Require(tracking.MaxSolves is null or > 0, "MaxSolves must be at least 1.");
        Require(tracking.MaxLevel is null or >= 0, "MaxLevel must not be negative.");
        Require(surrogate.Tolerance is > 0 and < 1, "The surrogate's Tolerance must lie between 0 and 1.");
    }

    public static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }

    private static double Within(Parameter p, double value)
    {
        // A caller's lower + i · step may pass the end by rounding.
        double rounding = 1e-14 * Math.Max(Math.Abs(p.Lower), Math.Abs(p.Upper));
        return value >= p.Lower - rounding && value <= p.Upper + rounding
            ? Math.Clamp(value, p.Lower, p.Upper)
            : throw new InputException(Invariant($"{p.Name} = {value} is outside its range [{p.Lower}, {p.Upper}]."));
    }
}
