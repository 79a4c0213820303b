using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models;

/// <summary>Factors that are formulas in the parameters.</summary>
internal sealed class FormulaFactors(ParameterBox box, IReadOnlyList<Formula> formulas) : Factors
{
    public const string Kind = "formulas";

    /// <summary>The slopes on a point's two sides may differ by this share through rounding.</summary>
    private const double SameSlope = 1e-12;

    public override int Count => formulas.Count;

    public IReadOnlyList<Formula> Formulas => formulas;

    public static FormulaFactors From(Archive archive) =>
        new(ParameterBox.Load(archive.Child("box")), [.. archive.Children("formulas").Select(Formula.Load)]);

    public override double[] At(ParameterPoint point)
    {
        var values = new double[Count];
        for (int q = 0; q < values.Length; q++)
        {
            values[q] = formulas[q].Evaluate(point.Values);
            if (!double.IsFinite(values[q]))
            {
                throw new InputException(
                    $"{formulas[q].Origin}: \"{formulas[q].Text}\" has no finite value at {box.Describe(point)}. " +
                    "Narrow the parameter's range, or change the formula.");
            }
        }

        return values;
    }

    public override double[]? Slopes(ParameterPoint point, int axis, NaturalAxes axes)
    {
        double[] Towards(int side)
        {
            Tangent[] moving = [.. point.Values.ToArray().Select((value, a) => new Tangent(value, a == axis ? side : null))];
            return [.. formulas.Select(formula => side * formula.Differentiate(moving).Slope ?? 0)];
        }

        Parameter range = box.Parameters[axis];
        double[] above = Towards(point[axis] < range.Upper ? 1 : -1), below = Towards(point[axis] > range.Lower ? -1 : 1);
        for (int q = 0; q < Count; q++)
        {
            if (!double.IsFinite(above[q] - below[q]) || Math.Abs(above[q] - below[q]) > SameSlope * Math.Abs(above[q]))
            {
                return null;
            }
        }

        return above;
    }

    public override Enclosure[] Enclose(Enclosure[] parameters) => [.. formulas.Select(formula => formula.Enclose(parameters))];

    /// <summary>Other formulas of the same parameters.</summary>
    public FormulaFactors With(IReadOnlyList<Formula> others) => new(box, others);

    /// <summary>The same factors, and a last one that is 1.</summary>
    public FormulaFactors WithConstant() => With([.. formulas, Formula.Constant(1)]);

    public override Archive Save() =>
        new Archive().With("kind", Kind).With("box", box.Save()).With("formulas", formulas.Select(f => f.Save()));
}
