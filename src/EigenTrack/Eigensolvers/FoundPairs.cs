using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Eigensolvers;

/// <summary>The eigenpairs of consecutive slices, which cover a little more than was asked for, and the choice among them.</summary>
internal sealed class FoundPairs(Spectrum spectrum, PencilScale scale)
{
    /// <summary>Eigenvalues this close, relatively, are one multiple eigenvalue.</summary>
    private const double Tie = 1e-9;

    /// <summary>An eigenvalue this close to an edge, relatively, lies on it.</summary>
    private const double OnEdge = 1e-12;

    /// <summary>Vectors are orthogonalized so many at a time, which makes products of matrices with little extra memory.</summary>
    private const int BlockSize = 32;

    /// <summary>
    /// The largest overlap between slices. A step of first order leaves its square; a far larger one is a vector found twice.
    /// </summary>
    private const double MostOverlap = 1e-5;

    private readonly List<Pair> pairs = [];

    public int Count => pairs.Count;

    /// <summary>No eigenvalue above this is wanted; infinite until the lowest have been found.</summary>
    public double Horizon
    {
        get
        {
            bool known = !spectrum.IsWindow && pairs.Count >= spectrum.Count;
            double last = known ? Math.Max(Upper, pairs[spectrum.Count - 1].Value) : double.PositiveInfinity;
            return last + scale.Margin(last);
        }
    }

    /// <summary>The upper edge, or the end of the band that follows the lowest.</summary>
    private double Upper
    {
        get
        {
            if (spectrum.Band is not { } band || pairs.Count < band.After)
            {
                return spectrum.Upper;
            }

            double last = pairs[band.After - 1].Value, end = last + (band.Share * Math.Abs(last));
            return pairs.Count < band.Most ? end : Math.Min(end, pairs[band.Most - 1].Value);
        }
    }

    public void Add(double[] values, Matrix vectors, double reach)
    {
        for (int k = 0; k < values.Length; k++)
        {
            pairs.Add(new Pair(values[k], vectors, k, reach));
        }
    }

    /// <summary>The wanted pairs; null if two slices found the same vector.</summary>
    public Eigenpairs? Select(Pencil pencil, int below, Workers workers)
    {
        int first = CountBelowWindow(pencil), end = pairs.Count;
        while (end > Math.Max(first, spectrum.Count) && IsAboveWanted(pairs[end - 1]))
        {
            end--;
        }

        List<Pair> chosen = pairs[first..end];
        double[] values = [.. chosen.Select(pair => spectrum.Clamp(pair.Value))];
        bool areOfOneSlice = chosen.Count == 0 || chosen[0].Vectors == chosen[^1].Vectors;
        bool areAllOfIt = areOfOneSlice && chosen.Count > 0 && chosen.Count == chosen[0].Vectors.Columns;
        Matrix vectors = areAllOfIt ? chosen[0].Vectors : Gather(chosen, pencil.Size);
        if (!areOfOneSlice && !Orthogonalize(vectors, pencil, workers))
        {
            return null;
        }

        return new Eigenpairs(values, vectors, below + first);
    }

    private static Matrix Gather(List<Pair> chosen, int size)
    {
        var vectors = new Matrix(size, chosen.Count);
        for (int k = 0; k < chosen.Count; k++)
        {
            chosen[k].Vectors.Column(chosen[k].Column).CopyTo(vectors.Column(k));
        }

        return vectors;
    }

    /// <summary>
    /// Slices are orthogonal only as far as they converged. Gram–Schmidt to first order clears each vector of the lower ones.
    /// </summary>
    private static bool Orthogonalize(Matrix vectors, Pencil pencil, Workers workers)
    {
        for (int first = 0; first < vectors.Columns; first += BlockSize)
        {
            int count = Math.Min(BlockSize, vectors.Columns - first), size = vectors.Rows;
            Matrix block = vectors.SelectColumns([.. Enumerable.Range(first, count)]), overlaps = new(first + count, count);
            MatrixView lower = vectors.View.Block(0, 0, size, first + count);
            overlaps.View.AddProduct(1, lower.Transposed, pencil.Mass.Times(block, workers));
            for (int k = 0; k < count; k++)
            {
                overlaps.Column(k)[(first + k)..].Clear();
            }

            if (!(Vectors.Norm(overlaps.Values) < MostOverlap))
            {
                return false;
            }

            block.View.AddProduct(-1, lower, overlaps);
            block.Values.CopyTo(vectors.Values, first * size);
        }

        return true;
    }

    private int CountBelowWindow(Pencil pencil)
    {
        int count = 0;
        while (count < pairs.Count && Exceeds(spectrum.Lower - pairs[count].Value, pairs[count], OnEdge))
        {
            count++;
        }

        if (count == 0 || spectrum.Lower != 0)
        {
            return count;
        }

        // A window from 0 is meant to hold the rigid-body modes, whichever sign a file's rounding gave them.
        double[] values = [.. pairs.Select(pair => pair.Value)];
        bool[] areZero = RigidModes.Among(pencil, values, spectrum, k => (pairs[k].Vectors, pairs[k].Column)).AreZero;
        int firstZero = Array.IndexOf(areZero, true, 0, count);
        return firstZero < 0 ? count : firstZero;
    }

    /// <summary>Whether it lies above the upper edge, and is no equal of the last of the lowest.</summary>
    private bool IsAboveWanted(Pair pair) =>
        Exceeds(pair.Value - Upper, pair, OnEdge)
        && (spectrum.IsWindow || Exceeds(pair.Value - pairs[spectrum.Count - 1].Value, pair, Tie));

    private bool Exceeds(double distance, Pair pair, double relative) =>
        distance > 0 && distance > (relative * Math.Abs(pair.Value)) + scale.Uncertainty(pair.Vectors.Column(pair.Column), pair.Reach);

    private sealed record Pair(double Value, Matrix Vectors, int Column, double Reach);
}
