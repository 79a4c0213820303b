namespace EigenTrack.Tracking.Guarded;

/// <summary>Where a function on [0, 1] changes its sign.</summary>
internal static class SignChange
{
    /// <summary>By the Illinois method, from end values of opposite signs; otherwise the end nearer to zero.</summary>
    public static double Locate(Func<double, double> function, double atStart, double atEnd)
    {
        if (Math.Sign(atStart) * Math.Sign(atEnd) >= 0)
        {
            return Math.Abs(atStart) <= Math.Abs(atEnd) ? 0 : 1;
        }

        double small = 1e-7 * Math.Abs(atEnd - atStart);
        var (a, fa, b, fb) = (0.0, atStart, 1.0, atEnd);
        for (int iteration = 0; iteration < 40 && Math.Abs(b - a) > 1e-9; iteration++)
        {
            double t = a + ((b - a) * fa / (fa - fb)), value = function(t);
            (a, fa) = Math.Sign(value) == Math.Sign(fb) ? (a, fa / 2) : (b, fb);
            (b, fb) = (t, value);
            if (Math.Abs(value) <= small)
            {
                break;
            }
        }

        return b;
    }

    /// <summary>Whether the cubic with these end values and slopes comes near zero, or passes it, more often than the ends show.</summary>
    public static bool MayHide(double start, double startSlope, double end, double endSlope)
    {
        int changes = 0;
        double previous = start, nearest = double.PositiveInfinity;
        for (int i = 1; i <= 16; i++)
        {
            double t = i / 16.0, s = 1 - t;
            double value = (s * s * ((start * (1 + (2 * t))) + (startSlope * t))) + (t * t * ((end * (1 + (2 * s))) - (endSlope * s)));
            changes += value < 0 != previous < 0 ? 1 : 0;
            (previous, nearest) = (value, Math.Min(nearest, Math.Abs(value)));
        }

        return changes > 1 || (changes == 0 && nearest < 0.5 * Math.Min(Math.Abs(start), Math.Abs(end)));
    }
}
