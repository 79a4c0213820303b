using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models.Interpolation;

/// <summary>Each factor is a combination of some inner factors, times a formula of its own.</summary>
/// <param name="inner">Of any kind.</param>
/// <param name="weights">A row for each factor, and a column for each inner one.</param>
/// <param name="formulas">One for each factor.</param>
internal sealed class ModulatedFactors(Factors inner, Matrix weights, FormulaFactors formulas) : Factors
{
    public const string Kind = "modulated";

    public override int Count => weights.Rows;

    public static ModulatedFactors From(Archive archive) =>
        new(StoredFactors.Load(archive.Child("inner")), archive.Matrix("weights"), FormulaFactors.From(archive.Child("formulas")));

    public override double[] At(ParameterPoint point) => Products(inner.At(point), formulas.At(point));

    public override double[]? Slopes(ParameterPoint point, int axis, NaturalAxes axes)
    {
        if (inner.Slopes(point, axis, axes) is not { } ofInner || formulas.Slopes(point, axis, axes) is not { } ofFormulas)
        {
            return null;
        }

        double[] slopes = Products(ofInner, formulas.At(point));
        Vectors.AddScaled(slopes, 1, Products(inner.At(point), ofFormulas));
        return slopes;
    }

    public override Archive Save() =>
        new Archive().With("kind", Kind).With("inner", inner.Save()).With("weights", weights).With("formulas", formulas.Save());

    private double[] Products(double[] ofInner, double[] ofFormulas)
    {
        double[] products = weights.Times(new Matrix(ofInner.Length, 1, ofInner)).Values;
        for (int q = 0; q < products.Length; q++)
        {
            products[q] *= ofFormulas[q];
        }

        return products;
    }
}
