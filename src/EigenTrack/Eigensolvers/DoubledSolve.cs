using EigenTrack.Dense;
using EigenTrack.Execution;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// A Hermitian pencil is solved as the real one that is its doubled form. That has each eigenvalue twice, and its vectors are any real
/// basis of each complex eigenspace. This asks for both copies, and keeps one.
/// </summary>
internal static class DoubledSolve
{
    /// <summary>
    /// What is left of a unit vector that the kept ones span is the square of the solver's error. While a direction is lacking, some vector
    /// has at least one over their number left.
    /// </summary>
    private const double LeastRest = 1e-5;

    public static Spectrum Twice(Spectrum spectrum) => new(spectrum.Lower, spectrum.Upper, 2 * spectrum.Count)
    {
        Range = spectrum.Range,
        Band = spectrum.Band is { } band ? band with { After = 2 * band.After, Most = 2 * band.Most } : null,
    };

    /// <summary>
    /// Gram–Schmidt with complex coefficients, which always takes the vector of which most is left. Vectors of different eigenvalues are
    /// orthogonal already, so it mixes only those of one.
    /// </summary>
    public static Eigenpairs Once(Eigenpairs twice, Pencil pencil, Workers workers)
    {
        // The vectors are orthonormal, so all is done on coordinates in them. Column j holds those of i times vector j.
        int count = twice.Count;
        Matrix turned = Scalars.Complex.Products(twice.Vectors, pencil.Mass.Times(twice.Vectors, workers), workers).Imaginary!.Transposed();
        Matrix rests = Matrix.Identity(count);
        SortedList<int, Matrix> kept = [];
        while (2 * kept.Count < count && Largest(rests) is int pivot)
        {
            Matrix direction = rests.SelectColumns([pivot]);
            Vectors.Scale(direction.Values, 1 / Vectors.Norm(direction.Values));
            kept.Add(pivot, direction);

            Matrix plane = direction.Append(turned.Times(direction));
            rests.AddProduct(-1, plane, plane.TransposeTimes(rests));
        }

        Matrix vectors = twice.Vectors.Times(Matrix.Join(count, [.. kept.Values]), workers);
        return new Eigenpairs([.. kept.Keys.Select(k => twice.Values[k])], vectors, twice.Below / 2);
    }

    private static int? Largest(Matrix rests)
    {
        double[] negated = [.. Enumerable.Range(0, rests.Columns).Select(j => -Vectors.Dot(rests.Column(j), rests.Column(j)))];
        int largest = Vectors.IndexOfLeast(negated);
        return -negated[largest] > LeastRest ? largest : null;
    }
}
