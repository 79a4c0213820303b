namespace EigenTrack.Surrogates.Names;

/// <summary>How like each of a point's modes is to one shape.</summary>
/// <param name="shares">The share of the shape that each holds.</param>
/// <param name="multiples">For each mode, all the modes of its eigenvalue.</param>
internal sealed class Likeness(double[] shares, int[][] multiples)
{
    /// <summary>The members of a multiple eigenvalue are equally similar. Their own shares, with this weight, choose among them.</summary>
    private const double TieWeight = 1e-3;

    /// <summary>The shares, summed over a multiple eigenvalue, whose own shapes are arbitrary.</summary>
    public double[] Similarities { get; } = Array.ConvertAll(multiples, modes => Math.Min(1, modes.Sum(mode => shares[mode])));

    /// <summary>The share that none of the modes holds.</summary>
    public double Remainder => 1 - shares.Sum();

    /// <summary>What it is worth to give the shape to a mode, where several shapes are given out together.</summary>
    public double Merit(int mode) => Similarities[mode] + (TieWeight * shares[mode]);
}
