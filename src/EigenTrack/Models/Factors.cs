using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models;

/// <summary>The scalar functions θ(μ) of an affine pencil. They are cheap, and can be stored without the model.</summary>
internal abstract class Factors
{
    public abstract int Count { get; }

    /// <summary>The factors' values, all finite.</summary>
    public abstract double[] At(ParameterPoint point);

    /// <summary>
    /// Their derivatives by one parameter, from inside the box at a face. Null if one has a kink, a jump or an infinite slope here.
    /// </summary>
    public virtual double[]? Slopes(ParameterPoint point, int axis, NaturalAxes axes) => FactorDifferences.Slopes(this, point, axis, axes);

    /// <summary>All that the factors can be while the parameters stay in their enclosures; null unless they are formulas.</summary>
    public virtual Enclosure[]? Enclose(Enclosure[] parameters) => null;

    public abstract Archive Save();
}
