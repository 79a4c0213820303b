using System.Numerics;
using System.Runtime.CompilerServices;
using EigenTrack.Formulas;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements.Periodic;

/// <summary>An entry of a matrix on the whole space, at a row and a column, adds its value times a weight to a folded entry.</summary>
internal readonly record struct Link(int Entry, int Row, int Column, int FoldedEntry, Complex Weight);

/// <summary>What Pᴴ T P has in proportion to one factor, which is 1, cos(d · φ) or sin(d · φ), as a linear function of T.</summary>
internal sealed record Harmonic(Formula Factor, List<Link> Links)
{
    /// <summary>An entry below this share of the diagonal entries that it couples is what assembly leaves of a zero.</summary>
    private const double Rounding = 1e-13;

    /// <summary>The size that the link's entry is to be measured by.</summary>
    public static double Scale(SymmetricMatrix matrix, Link link) =>
        Math.Sqrt(Math.Abs(matrix.Diagonal(link.Row))) * Math.Sqrt(Math.Abs(matrix.Diagonal(link.Column)));

    /// <summary>Adds a multiple of its part of a matrix with these values to a folded matrix, which has an imaginary part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(HermitianMatrix sum, double multiple, double[] values)
    {
        double[] real = sum.Real.Values, imaginary = sum.Imaginary!;
        foreach (Link link in Links)
        {
            double value = multiple * values[link.Entry];
            real[link.FoldedEntry] += link.Weight.Real * value;
            imaginary[link.FoldedEntry] += link.Weight.Imaginary * value;
        }
    }

    /// <summary>Whether its part of a matrix is zero, as that of a region is which does not touch the sides.</summary>
    public bool Vanishes(HermitianMatrix part, SymmetricMatrix matrix) => Links.TrueForAll(link =>
        Math.Abs(part.Real.Values[link.FoldedEntry]) + Math.Abs(part.Imaginary![link.FoldedEntry]) <= Rounding * Scale(matrix, link));
}
