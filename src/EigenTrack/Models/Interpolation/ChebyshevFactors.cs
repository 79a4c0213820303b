using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Factors on a tensor grid of Chebyshev points, with the last parameter varying fastest, interpolated by the barycentric formula.
/// No run makes them, but stored results may hold them.
/// </summary>
internal sealed class ChebyshevFactors(ParameterBox box, int[] degrees, Matrix samples) : Factors
{
    public const string Kind = "chebyshev";

    public override int Count => samples.Rows;

    public static ChebyshevFactors From(Archive archive) =>
        new(ParameterBox.Load(archive.Child("box")), archive.Integers("degrees"), archive.Matrix("samples"));

    public override double[] At(ParameterPoint point)
    {
        double[] weights = [1];
        foreach (var (unit, degree) in box.ToUnit(point).Zip(degrees))
        {
            double[] along = [.. Enumerable.Range(0, degree + 1).Select(j =>
                (j % 2 == 0 ? 1 : -1) * (j % degree == 0 ? 0.5 : 1) / (unit == Node(j, degree) ? 1e-100 : unit - Node(j, degree)))];
            double sum = along.Sum();
            weights = [.. weights.SelectMany(outer => along.Select(inner => outer * (inner / sum)))];
        }

        return samples.Times(new Matrix(weights.Length, 1, weights)).Values;
    }

    public override Archive Save() =>
        new Archive().With("kind", Kind).With("box", box.Save()).With("degrees", degrees).With("samples", samples);

    private static double Node(int j, int degree) => (1 - double.CosPi((double)j / degree)) / 2;
}
