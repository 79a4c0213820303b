using EigenTrack.Dense;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models;

/// <summary>The scalar functions θ(μ) of an affine pencil. They are cheap, and can be stored without the model.</summary>
internal abstract class Factors
{
    /// <summary>The points at which the factors' sizes are measured.</summary>
    private const int Samples = 200;

    public abstract int Count { get; }

    /// <summary>The factors' values, all finite.</summary>
    public abstract double[] At(ParameterPoint point);

    /// <summary>
    /// Their derivatives by one parameter, from inside the box at a face. Null if one has a kink, a jump or an infinite slope here.
    /// </summary>
    public virtual double[]? Slopes(ParameterPoint point, int axis, NaturalAxes axes) => FactorDifferences.Slopes(this, point, axis, axes);

    /// <summary>All that the factors can be while the parameters stay in their enclosures; null unless they are formulas.</summary>
    public virtual Enclosure[]? Enclose(Enclosure[] parameters) => null;

    /// <summary>Each factor's largest size beside the whole sum's, which may itself change by decades across the box.</summary>
    public double[] LargestShares(ParameterBox box)
    {
        var shares = new double[Count];
        foreach (double[] values in Scatter.Points(box.Dimension, Samples, seed: 0).Select(unit => At(box.FromUnit(unit))))
        {
            double whole = Math.Max(Vectors.Norm(values), double.Epsilon);
            shares = [.. shares.Zip(values, (share, value) => Math.Max(share, Math.Abs(value) / whole))];
        }

        return shares;
    }

    public abstract Archive Save();
}
