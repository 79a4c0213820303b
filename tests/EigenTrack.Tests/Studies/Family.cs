using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tests.Sparse;
using MathNet.Numerics.LinearAlgebra;
using Term = (MathNet.Numerics.LinearAlgebra.Matrix<double> Matrix, string Factor);

namespace EigenTrack.Tests.Studies;

/// <summary>An affine problem with its truth, which comes from a dense solver.</summary>
internal record Family(Parameter[] Parameters, Spectrum Spectrum, Term[] Stiffness, Term[]? Mass = null)
{
    public ParameterBox Box => new(Parameters);

    /// <summary>The truth is solved as B u = ν (A + shift · B) u, which keeps the low eigenvalues' digits.</summary>
    public double Shift { get; init; } = 50;

    /// <summary>Errors are relative to at least this.</summary>
    public double Zero { get; init; }

    /// <summary>Points that deserve a look.</summary>
    public double[][] Suspects { get; init; } = [];

    public TrackingOptions Tracking { get; init; } = new();

    public virtual Model Model() => new MatrixModel(Box, Sparse(Stiffness), Sparse(Mass ?? []));

    public virtual Workbench Bench(Workers? workers = null) =>
        Workbench.Local(new Study(Box, Spectrum, Model()) { Tracking = Tracking }, workers ?? Workers.All);

    public Matrix<double> Sum(Term[] terms, ParameterPoint point) =>
        terms.Select(term => Parse(term.Factor).Evaluate(point.Values) * term.Matrix).Aggregate((a, b) => a + b);

    /// <summary>The finite eigenvalues, ascending.</summary>
    public virtual double[] Exact(ParameterPoint point)
    {
        Matrix<double> mass = Mass is null ? Structures.Identity(Stiffness[0].Matrix.RowCount) : Sum(Mass, point);
        double[] inverses = DenseTruth.Inverses((Sum(Stiffness, point) + (Shift * mass)).ToRowArrays(), mass.ToRowArrays());
        return [.. inverses.Where(inverse => inverse > 1e-13 * inverses[^1]).Select(inverse => (1 / inverse) - Shift).Order()];
    }

    protected Formula Parse(string factor) =>
        Formula.Parse(factor, new FormulaScope(Box.Names, new Dictionary<string, double>()), "test");

    protected MatrixTerm[] Sparse(Term[] terms) => [.. terms.Select(term => new MatrixTerm(
        Parse(term.Factor),
        TestMatrices.From(term.Matrix.RowCount, term.Matrix.EnumerateIndexed()
            .Where(entry => entry.Item1 >= entry.Item2 && entry.Item3 != 0))))];
}
