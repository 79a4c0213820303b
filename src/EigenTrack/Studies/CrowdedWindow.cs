using EigenTrack.Parameters;

namespace EigenTrack.Studies;

/// <summary>The words for a window that holds far more modes than anyone is likely to want. It is mostly a slip in the units.</summary>
internal static class CrowdedWindow
{
    /// <summary>Two solves of so many modes, with their guard modes, are more than a basis may hold.</summary>
    public const int Modes = 1000;

    /// <summary>An eigenvalue below this share of the window's top is taken for a zero.</summary>
    private const double ZeroShare = 1e-9;

    /// <summary>Refuses a window that is too crowded for the guarded method, from counts at the box's centre.</summary>
    public static void RequireTrackable(Spectrum window, ParameterBox box, Func<double, int> countBelow)
    {
        double zero = ZeroShare * Math.Abs(window.Upper);
        int below = countBelow(window.Lower == 0 ? -zero : window.Lower), held = countBelow(window.Upper) - below;
        if (held < Modes)
        {
            return;
        }

        bool mayBeNullSpace = window.Lower <= 0 && countBelow(zero) - below is int zeros && zeros > held / 2 && zeros < held;
        throw new InputException(
            $"At {box.Describe(box.Centre)}: {Describe(window, held)} " +
            (mayBeNullSpace ? "Most of them are zero or nearly so: start the window above zero to leave a null space out. " : "") +
            $"The guarded method follows fewer than {Modes} modes at a time.");
    }

    /// <summary>
    /// Any other solve may find so many, if the user has the patience. The first that does is named as soon as it has counted.
    /// </summary>
    public static void Watch(Workbench bench, Action<string> warn)
    {
        int warnings = 0;
        bench.Eigensolver.Counted = held =>
        {
            if (held >= Modes && bench.Study.Spectrum.IsWindow && Interlocked.Increment(ref warnings) == 1)
            {
                warn($"{Describe(bench.Study.Spectrum, held)} Finding them all will take long.");
            }
        };
    }

    public static string Advice(Spectrum window) =>
        $"Check the window's edges, and the units of the lengths and materials{window.Quantity.WindowHint}";

    private static string Describe(Spectrum window, int held) =>
        $"The window {window.Describe()} holds {held} eigenvalues. {Advice(window)}";
}
