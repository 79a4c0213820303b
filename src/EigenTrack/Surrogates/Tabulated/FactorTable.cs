using EigenTrack.Dense;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Tabulated;

/// <summary>
/// A model's factors as polynomials in a cell. Where they agree with those, the pencil holds nothing that the nodes did not show.
/// </summary>
internal sealed class FactorTable
{
    /// <summary>The relative difference from its polynomial at which a factor has a feature between the nodes.</summary>
    private const double Smooth = 1e-9;

    /// <summary>A polynomial's tail overstates its error about this many times.</summary>
    private const double TailExcess = 30;

    private readonly ReducedModel model;
    private readonly ChebyshevCell cell;
    private readonly Matrix atNodes, coefficients;
    private readonly double[] slacks;

    public FactorTable(ReducedModel model, ChebyshevCell cell)
    {
        (this.model, this.cell) = (model, cell);
        double[][] columns = Array.ConvertAll(cell.Nodes(), node => model.Weights(node, level: -1));
        atNodes = Matrix.Create(columns[0].Length, columns.Length, (q, node) => columns[node][q]);
        coefficients = cell.Coefficients(atNodes);
        double[] sizes = [.. columns[0].Select((_, q) => columns.Max(column => Math.Abs(column[q])))];
        int stiffnessTerms = model.Stiffness.Terms.Length;
        slacks = [.. Slacks(model.Stiffness.Factors, sizes[..stiffnessTerms]), .. Slacks(model.Mass.Factors, sizes[stiffnessTerms..])];
    }

    /// <summary>Whether most points of the cell will be smooth.</summary>
    public bool IsAccurate => Enumerable.Range(0, slacks.Length).All(q => cell.Tail(coefficients, q) <= TailExcess * slacks[q]);

    public bool AreSmoothAt(ParameterPoint point)
    {
        double[] interpolated = cell.Evaluate(coefficients, point);
        double[] actual = [.. model.Stiffness.Factors.At(point), .. model.Mass.Factors.At(point)];
        for (int q = 0; q < actual.Length; q++)
        {
            if (!(Math.Abs(actual[q] - interpolated[q]) <= slacks[q]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The weights of A − level · B at the polynomials' control points.</summary>
    public IEnumerable<double[]> ControlWeights(double level)
    {
        Matrix controls = cell.ControlPoints(atNodes);
        for (int k = 0; k < controls.Columns; k++)
        {
            double[] weights = controls.Column(k).ToArray();
            Vectors.Scale(weights.AsSpan(model.Stiffness.Terms.Length), -level);
            yield return weights;
        }
    }

    /// <summary>An interpolation's last factors are little more than rounding, and count only beside its largest.</summary>
    private static IEnumerable<double> Slacks(Factors factors, double[] sizes) =>
        sizes.Select(size => Smooth * (factors is FormulaFactors ? size : sizes.Max()));
}
