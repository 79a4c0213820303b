using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Formulas;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// The claim that exactly m eigenvalues lie below a <see cref="Cut"/> σ(μ) everywhere in a cell. With H = A − σB and the m lowest Ritz
/// vectors Y at the centre, it holds if Yᵀ H Y is negative definite, and H plus a matrix of rank m is not negative. Both conditions are
/// convex in the weights of H's terms, and those are enclosed in a linear function of μ, so it is enough to test the corners.
/// </summary>
internal sealed class CellClaim
{
    /// <summary>Weights that agree within this, relatively, differ only by rounding.</summary>
    private const double SameWeight = 1e-12;

    /// <summary>The modes have unit mass at the centre. The linear part of a large cell may give them none at a corner.</summary>
    private const double LeastMass = 1e-3;

    private readonly ReducedModel model;
    private readonly Enclosure[] weights;
    private readonly Enclosure[] massFactors;
    private readonly Matrix[] projections;

    private CellClaim(ReducedModel model, ProofCell cell, RitzModes modes, Matrix[] terms, Enclosure[] factors, Cut cut)
    {
        (this.model, Cell, Modes, Cut) = (model, cell, modes, cut);
        int stiffnessTerms = model.Stiffness.Terms.Length;
        massFactors = factors[stiffnessTerms..];
        weights = [.. factors[..stiffnessTerms], .. massFactors.Select(factor => -1 * cut.Level * factor)];
        projections = terms;
        Weighted = model.Scalars.Span(model.Mass.At(cell.Centre).Times(modes.Vectors));
    }

    public ProofCell Cell { get; }

    /// <summary>The modes at the cell's centre.</summary>
    public RitzModes Modes { get; }

    /// <summary>B times the span of their vectors.</summary>
    public Matrix Weighted { get; }

    public Cut Cut { get; }

    /// <summary>Whether the weights are linear across the cell, so that nothing need be known of the terms' signs.</summary>
    public bool IsLinear => Array.TrueForAll(weights, weight => weight.Radius == 0);

    /// <summary>For each term, the size of its weight in the cell.</summary>
    public double[] Sizes => [.. weights.Select(weight => Math.Max(Math.Abs(weight.Range.Lower), Math.Abs(weight.Range.Upper)))];

    private int ColumnsBelow => model.Scalars.Width * Cut.Below;

    /// <summary>Null if the cell is too large to hope for one.</summary>
    public static CellClaim? For(ReducedModel model, ProofCell cell, RitzModes modes)
    {
        Enclosure[] factors = Enclose(model, cell);
        if (!Array.TrueForAll(factors, factor => factor.Range.IsBounded))
        {
            return null;
        }

        Scalars scalars = model.Scalars;
        Matrix span = scalars.Span(modes.Vectors);
        Matrix[] terms = [.. model.Terms.Select(term => scalars.Span(span.TransposeTimes(term.Times(modes.Vectors))))];
        int stiffnessTerms = model.Stiffness.Terms.Length;
        double Quotient(int corner, int mode)
        {
            int k = scalars.Width * mode;
            double[] parts = [.. factors.Select((factor, q) => factor.AtCorner(corner) * terms[q][k, k])];
            return parts[..stiffnessTerms].Sum() / Math.Max(parts[stiffnessTerms..].Sum(), LeastMass);
        }

        double[][] quotients = [.. Enumerable.Range(0, cell.Corners).Select(c => modes.Values.Select((_, k) => Quotient(c, k)).ToArray())];
        return Cut.Best(model.Window, quotients) is { } cut ? new CellClaim(model, cell, modes, terms, factors, cut) : null;
    }

    /// <summary>
    /// The weights at a corner, moved to the given side (−1 or 1) by as much as they can stray from the linear function. The sum of the
    /// terms with the corners' weights then bounds H from that side, throughout the cell.
    /// </summary>
    public double[] Weights(int corner, int side, TermSigns? signs)
    {
        double[] moved = [.. weights.Select(weight => weight.AtCorner(corner))];
        foreach (var (q, weight) in weights.Index().Where(entry => entry.Item.Radius > 0))
        {
            Vectors.AddScaled(moved, side * weight.Radius, signs!.Dominating(q));
        }

        return moved;
    }

    /// <summary>
    /// Whether the stiffness's weights at a corner are the model's own there. They are not if a factor turns in the cell.
    /// </summary>
    public bool IsRealised(int corner) => model.Stiffness.Factors.At(Cell.Corner(corner))
        .Zip(weights, (factor, weight) => Math.Abs(factor - weight.AtCorner(corner)) <= SameWeight * Math.Abs(factor)).All(same => same);

    /// <summary>uᵀ(Σ weight · term)u for one of the modes.</summary>
    public double Energy(double[] weights, int mode)
    {
        double sum = 0;
        for (int q = 0; q < weights.Length; q++)
        {
            sum += weights[q] * projections[q][model.Scalars.Width * mode, model.Scalars.Width * mode];
        }

        return sum;
    }

    /// <summary>Whether at least m eigenvalues, and Ritz values too, are below the cut at this corner.</summary>
    public bool HasEnoughBelow(int corner, TermSigns? signs)
    {
        Matrix negated = Matrix.Combine([.. Weights(corner, 1, signs).Select(weight => -weight)], projections);
        return Cholesky.IsPositiveDefinite(negated.View.Block(0, 0, ColumnsBelow, ColumnsBelow));
    }

    /// <summary>Whether a form has at most m negative directions. The columns are B times the modes, in the form's coordinates.</summary>
    public bool HasFewNegative(Matrix form, Matrix weighted)
    {
        MatrixView lowest = weighted.View.Block(0, 0, weighted.Rows, ColumnsBelow);
        double width = Math.Abs(Cut.Level.Centre - Modes.Values.FirstOrDefault()) + Modes.Window.Size;
        return Deflation.MakesDefinite(form, lowest, width);
    }

    /// <summary>
    /// Whether the reduced model itself passes with room to spare. If not, no bound from below could, and the cell is too large.
    /// </summary>
    public bool IsPlausible(int corner, TermSigns? signs)
    {
        double[] stricter = Weights(corner, -1, signs);
        Vectors.AddScaled(stricter.AsSpan(^massFactors.Length), -Cut.Room / 2, [.. massFactors.Select(factor => factor.AtCorner(corner))]);
        return HasFewNegative(Matrix.Combine(stricter, model.Terms), Weighted);
    }

    /// <summary>A single factor that varies along a single axis can serve as the coordinate itself, however it bends.</summary>
    private static Enclosure[] Enclose(ReducedModel model, ProofCell cell)
    {
        Enclosure[] factors = [.. model.Stiffness.Factors.Enclose(cell.Parameters)!, .. model.Mass.Factors.Enclose(cell.Parameters)!];
        int[] varying = [.. Enumerable.Range(0, factors.Length).Where(q => factors[q].Range.Radius > 0)];
        if (cell.Corners == 2 && varying is [int only] && factors[only].Range is { IsBounded: true } range)
        {
            bool rises = model.Weights(cell.Upper, -1)[only] >= model.Weights(cell.Lower, -1)[only];
            factors[only] = rises ? Enclosure.Along(0, range.Lower, range.Upper) : Enclosure.Along(0, range.Upper, range.Lower);
        }

        return factors;
    }
}
