using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Names;

/// <summary>How like each of a point's modes is to one shape.</summary>
/// <param name="Shares">The share of the shape that each holds.</param>
/// <param name="Similarities">The same, but summed over a multiple eigenvalue, whose own shapes are arbitrary.</param>
internal sealed record Likeness(double[] Shares, double[] Similarities)
{
    public static Likeness? Of(IShapes? shape, ModeShapes? modes)
    {
        if (shape is null || modes is null)
        {
            return null;
        }

        double[] shares = modes.SharesOf(shape);
        var similarities = new double[shares.Length];
        for (int mode = 0; mode < shares.Length; mode++)
        {
            for (int other = 0; other < shares.Length; other++)
            {
                similarities[mode] += modes.AreMultiple(mode, other) ? shares[other] : 0;
            }
        }

        return new Likeness(shares, Array.ConvertAll(similarities, sum => Math.Min(1, sum)));
    }
}
