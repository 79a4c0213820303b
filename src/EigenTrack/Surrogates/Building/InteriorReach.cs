using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// Decides from counts at one point whether the modes below a window are left out, and how wide its guard bands are then.
/// </summary>
internal static class InteriorReach
{
    /// <summary>Up to so many modes below the window are cheap to keep, and keeping them lets the count be proved.</summary>
    private const int CheapBelow = 64;

    /// <summary>Each guard band should hold this many modes, and a share of those in the window.</summary>
    private const int LeastSpare = 12;

    private const double SpareShare = 0.25;

    /// <summary>A band may hold this many times more or fewer than it should.</summary>
    private const double Leeway = 1.5;

    /// <summary>The most by which one count changes a band's width. The modes may lie in heaps, such as a null space.</summary>
    private const double LongestStride = 6;

    /// <summary>The lower band of a positive window ends short of zero, where a null space may be.</summary>
    private const double ShortOfZero = 0.9;

    /// <summary>A band is no narrower than this share of the widest, or its modes could not be told from the window's.</summary>
    private const double Narrowest = 1e-5;

    /// <summary>Zeros are in a window from 0, also where rounding has put them up to this share of it below.</summary>
    private const double ZeroShare = 1e-3;

    /// <summary>Null if the solves should start at the spectrum's lower end.</summary>
    public static SolveReach? For(Spectrum window, Func<double, int> countBelow)
    {
        double clearlyBelow = window.Lower == 0 ? -ZeroShare * window.Upper : window.Lower;
        if (countBelow(window.Upper) <= CheapBelow || countBelow(clearlyBelow) <= CheapBelow)
        {
            return null;
        }

        int below = countBelow(window.Lower), inside = countBelow(window.Upper) - below;
        double spare = LeastSpare + (SpareShare * inside), typical = RelativeScale.Typical(window, []);
        double widest = GuardedWindow.UsualGuard * typical, guess = spare * (window.Upper - window.Lower) / Math.Max(inside, 1);
        double widestBelow = window.Reciprocal is not null ? -GuardedWindow.UsualGuard * window.Lower
            : window.Lower > 0 ? Math.Min(widest, ShortOfZero * window.Lower)
            : widest;
        double lower = Width(width => below - countBelow(window.Lower - width), spare, guess, widestBelow);
        double upper = Width(width => countBelow(window.Upper + width) - below - inside, spare, guess, widest);
        return SolveReach.For(window) with { Guard = upper / typical, LowerGuard = lower };
    }

    /// <summary>Widens a band that holds too few modes, and then narrows one that holds too many.</summary>
    private static double Width(Func<double, int> modesIn, double spare, double guess, double widest)
    {
        double width = Math.Clamp(guess, Narrowest * widest, widest);
        int held = modesIn(width);
        while (held < spare / Leeway && width < widest)
        {
            width = Math.Min(widest, width * Math.Min(spare / held, LongestStride));
            held = modesIn(width);
        }

        while (held > Leeway * spare && width > Narrowest * widest)
        {
            width *= Math.Max(spare / held, 1 / LongestStride);
            held = modesIn(width);
        }

        return width;
    }
}
