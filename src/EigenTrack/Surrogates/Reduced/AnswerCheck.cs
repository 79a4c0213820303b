using EigenTrack.Eigensolvers;
using EigenTrack.Tracking.Guarded.Atlas;
using static System.FormattableString;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>A run tests its model at many points, but not at all. So each answer is checked where it is given.</summary>
internal static class AnswerCheck
{
    /// <summary>An estimate is seldom within this factor of the true error, so up to here the answer is most likely still right.</summary>
    private const double DoubtfulFactor = 10;

    private const string Cure = "Compare it with a full solve (validate --at), or run again on a narrower box.";

    public static Trust Of(double error, double tolerance)
    {
        if (error <= tolerance)
        {
            return Trust.Sound;
        }

        return error <= DoubtfulFactor * tolerance ? Trust.Imprecise : Trust.Doubtful;
    }

    public static Answer Of(BranchValue[] found, LabelledModes labelled, ReducedModel model)
    {
        var (trust, finding) = Examine(found, RitzModes.Of(labelled.Snapshot), model);
        return new Answer(found, trust, finding is null ? null : $"At {model.Box.Describe(labelled.Snapshot.Point)} {finding}")
        {
            Scale = labelled.Snapshot.Window.Scale,
        };
    }

    public static bool IsCountSure(RitzModes modes, double tolerance) => InDoubt(modes, tolerance) is null;

    /// <summary>An eigenvalue that may be in the window, although its value is not.</summary>
    private static double? InDoubt(RitzModes modes, double tolerance)
    {
        double[] errors = modes.Errors();
        foreach (int mode in ErrorEstimate.Counted(modes.Values, modes.Window).Modes)
        {
            double clearance = modes.Window.Clearance(modes.Values[mode]);
            if (clearance > 0 && errors[mode] > Math.Max(clearance, DoubtfulFactor * tolerance))
            {
                return modes.Values[mode];
            }
        }

        return null;
    }

    private static (Trust Trust, string? Finding) Examine(BranchValue[] found, RitzModes modes, ReducedModel model)
    {
        // The words are for the user, who knows nothing of x.
        (double tolerance, Reciprocal? reciprocal) = (model.Tolerance, model.Window.Spectrum.Reciprocal);
        if (Array.Exists(found, value => value.Branch == 0))
        {
            return (Trust.Doubtful, "a mode has no branch, and is listed as 0. Run again with a wider window.");
        }

        if (InDoubt(modes, tolerance) is { } doubtful)
        {
            doubtful = reciprocal?.Eigenvalue(doubtful) ?? doubtful;
            return (Trust.Doubtful, Invariant(
                $"the count is in doubt: the eigenvalue {doubtful:G6} is outside the window by less than its error. {Cure}"));
        }

        double worst = 0;
        foreach (BranchValue value in found)
        {
            worst = Math.Max(worst, value.ErrorEstimate!.Value);
        }

        (worst, tolerance) = (worst * (reciprocal?.Power ?? 1), tolerance * (reciprocal?.Power ?? 1));
        return worst <= tolerance
            ? (Trust.Sound, null)
            : (Of(worst, tolerance), Invariant($"the estimated error is {worst:0.0e0}, above the tolerance of {tolerance:0.#e0}. {Cure}"));
    }
}
