using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

internal sealed record MatrixTerm(Formula Factor, SymmetricMatrix Matrix);

/// <summary>The user's own pencil, as sums of factor × matrix of one size. With no mass term, B is the identity.</summary>
internal sealed class MatrixModel : Model
{
    public MatrixModel(ParameterBox box, IReadOnlyList<MatrixTerm> stiffness, IReadOnlyList<MatrixTerm> mass)
    {
        mass = mass.Count > 0 ? mass : [new MatrixTerm(Formula.Constant(1), SymmetricMatrix.Identity(stiffness[0].Matrix.Size))];
        var pattern = SparsePattern.Union([.. stiffness.Concat(mass).Select(term => term.Matrix.Pattern)]);
        Affine = new AffinePencil(
            new FormulaFactors(box, [.. stiffness.Select(term => term.Factor)]), [.. stiffness.Select(term => term.Matrix.On(pattern))],
            new FormulaFactors(box, [.. mass.Select(term => term.Factor)]), [.. mass.Select(term => term.Matrix.On(pattern))])
        {
            Precision = stiffness.Max(term => WrittenDigits.Precision(term.Matrix)),
        };
        Warnings = ConstraintRows.Warnings(Affine.StiffnessTerms, Affine.MassTerms);
    }

    public override AffinePencil Affine { get; }

    public override Pencil Assemble(ParameterPoint point, Workers workers) => Affine.At(point);
}
