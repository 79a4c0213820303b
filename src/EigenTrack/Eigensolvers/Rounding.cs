using System.Runtime.CompilerServices;
using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// What rounding does to an eigenvalue, measured on its own mode. In λ = uᵀA u / uᵀB u, large terms may cancel: across a penalty link,
/// along a slender body, in a rigid motion. If each entry is off by an independent relative ε, the sum is off by ε times the root of
/// the sum of the terms' squares.
/// </summary>
internal static class Rounding
{
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>A tolerance from here on leaves no digit worth having, so it is not advised.</summary>
    private const double UselessTolerance = 0.1;

    /// <summary>An advised tolerance is at least this many times the error, which leaves most of it to the reduced model.</summary>
    private const double Room = 4;

    /// <summary>The absolute error to expect from the arithmetic, for a B-normalised vector.</summary>
    public static double Noise(Pencil pencil, double value, ReadOnlySpan<double> vector) =>
        Epsilon * (Terms(pencil.Stiffness, vector) + (Math.Abs(value) * Terms(pencil.Mass, vector)));

    /// <summary>The noise, relative to each value. For a zero it is relative to the next eigenvalue.</summary>
    public static double[] RelativeErrors(Pencil pencil, Eigenpairs pairs, Spectrum wanted, Workers workers)
    {
        var (areZero, next) = RigidModes.Among(pencil, pairs, wanted);
        double[] sizes = [.. pairs.Values.Select((value, k) => areZero[k] ? next : Math.Abs(value))];
        var errors = new double[sizes.Length];
        workers.For(errors.Length, k => errors[k] = sizes[k] > 0 ? Noise(pencil, pairs.Values[k], pairs.Vectors.Column(k)) / sizes[k] : 0);
        return errors;
    }

    /// <summary>The words for an error that was measured, with its cure.</summary>
    public static string Describe(double error, string place) =>
        FormattableString.Invariant($"Rounding leaves a relative error of about {error:0.0e0} at {place}: ") +
        "the eigenvalue is a small difference of large entries, as with penalty links or a very slender body. " +
        $"Soften any penalties, or impose such links as constraints{OrTolerance(error)}";

    /// <summary>Ends a sentence of advice, with the tolerance that would do if that still means anything.</summary>
    public static string OrTolerance(double error) => ToleranceAbove(error) < UselessTolerance
        ? FormattableString.Invariant($"; or, if those digits are enough, set surrogate.tolerance = {ToleranceAbove(error):0e0}.")
        : ".";

    /// <summary>A round tolerance that leaves room for an error which no solve can lower.</summary>
    public static double ToleranceAbove(double error) => Math.Pow(10, Math.Ceiling(Math.Log10(Room * error)));

    /// <summary>
    /// The root of the sum of the squares of the terms of uᵀM u. The diagonal's stand for the others, which are as large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Terms(SymmetricMatrix matrix, ReadOnlySpan<double> vector)
    {
        double[] diagonal = matrix.Diagonals;
        double sum = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            double term = diagonal[i] * vector[i] * vector[i];
            sum += term * term;
        }

        return Math.Sqrt(2 * sum);
    }

    /// <summary>The sum of those terms' sizes, which is what counts if all are rounded the same way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SumOfTerms(SymmetricMatrix matrix, ReadOnlySpan<double> vector)
    {
        double[] diagonal = matrix.Diagonals;
        double sum = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            sum += Math.Abs(diagonal[i]) * vector[i] * vector[i];
        }

        return sum;
    }
}
