using System.Runtime.CompilerServices;

namespace EigenTrack.Dense;

/// <summary>
/// Symmetric matrices of one size, arranged for weighted sums. A sum of many large terms waits for memory, so this keeps only their lower
/// triangles, in the order in which they are read, and makes several sums in one pass. Of doubled ones it keeps every other column.
/// </summary>
internal sealed class PackedTerms
{
    /// <summary>So many entries of a few sums stay in the first cache.</summary>
    private const int Entries = 512;

    private readonly int size;
    private readonly Scalars scalars;

    /// <summary>Consecutive entries of the triangles, with a column for each term.</summary>
    private readonly Matrix[] pieces;

    public PackedTerms(Matrix[] terms, Scalars scalars)
    {
        (size, this.scalars) = (terms[0].Rows, scalars);
        pieces = new Matrix[((size * ((size / scalars.Width) + 1) / 2) + Entries - 1) / Entries];
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            pieces[piece] = Matrix.Unfilled(Entries, terms.Length);
        }

        var triangle = new double[pieces.Length * Entries];
        foreach (var (q, term) in terms.Index())
        {
            for (int j = 0, at = 0; j < size; at += size - j, j += scalars.Width)
            {
                term.Column(j)[j..].CopyTo(triangle.AsSpan(at));
            }

            for (int piece = 0; piece < pieces.Length; piece++)
            {
                triangle.AsSpan(piece * Entries, Entries).CopyTo(pieces[piece].Column(q));
            }
        }
    }

    /// <summary>Σ weight · term for each list of weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix[] Sums(double[][] weights)
    {
        int length = pieces.Length * Entries;
        Span<double> triangles = Scratchpad.Borrow(weights.Length * length);
        triangles.Clear();
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            for (int q = 0; q < pieces[piece].Columns; q++)
            {
                for (int s = 0; s < weights.Length; s++)
                {
                    if (weights[s][q] != 0)
                    {
                        Span<double> sum = triangles.Slice((s * length) + (piece * Entries), Entries);
                        Vectors.AddScaled(sum, weights[s][q], pieces[piece].Column(q));
                    }
                }
            }
        }

        var sums = new Matrix[weights.Length];
        for (int s = 0; s < sums.Length; s++)
        {
            sums[s] = Matrix.Unfilled(size, size);
            for (int j = 0, at = s * length; j < size; at += size - j, j += scalars.Width)
            {
                triangles.Slice(at, size - j).CopyTo(sums[s].Column(j)[j..]);
                scalars.CompleteSpan(sums[s].View.Block(j, j, size - j, scalars.Width));
            }

            sums[s].MirrorLower();
        }

        return sums;
    }
}
