using EigenTrack.Storage;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// How the negative eigenvalues x of a definite pencil stand for a user's eigenvalues of one sign: λ = sign / (−x)^power. The lowest x
/// stand for the λ nearest to zero, and x = 0 for infinity. A relative error of x is one of λ, times the power.
/// </summary>
/// <param name="Sign">1 or −1.</param>
/// <param name="Power">1 for a load factor, 2 for a rotor's ω².</param>
internal sealed record Reciprocal(int Sign, int Power)
{
    /// <summary>The one that an archive holds beside its other entries, if any.</summary>
    public static Reciprocal? In(Archive archive) => archive.Has("power") ? new(archive.Integer("sign"), archive.Integer("power")) : null;

    /// <summary>Adds nothing for null, so that an ordinary spectrum is stored as it always was.</summary>
    public static Archive SaveIn(Archive archive, Reciprocal? reciprocal) =>
        reciprocal is null ? archive : archive.With("sign", reciprocal.Sign).With("power", reciprocal.Power);

    /// <summary>λ, for a negative x.</summary>
    public double Eigenvalue(double x) => Sign / (Power == 1 ? -x : x * x);

    /// <summary>dλ/dx.</summary>
    public double Slope(double x) => -Power * Eigenvalue(x) / x;

    /// <summary>The x that stand for what a user wants; null if none of that has this sign.</summary>
    public Spectrum? Of(Spectrum wanted)
    {
        if (!wanted.IsWindow)
        {
            return Sign > 0 ? Spectrum.Lowest(wanted.Count) with { Reciprocal = this, Quantity = wanted.Quantity } : null;
        }

        (double near, double far) = Sign > 0 ? (wanted.Lower, wanted.Upper) : (-wanted.Upper, -wanted.Lower);
        double X(double size) => size > 0 ? -1 / (Power == 1 ? size : Math.Sqrt(size)) : double.NegativeInfinity;
        return far > 0 ? Spectrum.Window(X(near), X(far)) with { Reciprocal = this, Quantity = wanted.Quantity } : null;
    }

    /// <summary>The pairs that stand for eigenvalues, with those, in ascending order. The count below them is of this sign alone.</summary>
    public Eigenpairs Of(Eigenpairs pairs)
    {
        int[] modes = [.. Enumerable.Range(0, pairs.Count).Where(mode => pairs.Values[mode] < 0).OrderBy(mode => Sign * mode)];
        return new Eigenpairs(
            Array.ConvertAll(modes, mode => Eigenvalue(pairs.Values[mode])), pairs.Vectors.SelectColumns(modes), pairs.Below)
        {
            RoundingErrors = Array.ConvertAll(modes, mode => Power * pairs.RoundingErrors[mode]),
        };
    }
}
