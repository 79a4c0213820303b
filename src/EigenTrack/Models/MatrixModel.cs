using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

internal sealed record MatrixTerm(Formula Factor, HermitianMatrix Matrix)
{
    public MatrixTerm(Formula factor, SymmetricMatrix matrix)
        : this(factor, new HermitianMatrix(matrix))
    {
    }
}

/// <summary>
/// The user's own pencil, as sums of factor × matrix of one size, without its supports. With no mass term, B is the identity. It is
/// complex if some term has an imaginary part.
/// </summary>
internal sealed class MatrixModel : Model
{
    /// <summary>A share of each range at which no tidy factor is zero.</summary>
    private const double Inside = 0.4871393;

    /// <param name="box">The parameters.</param>
    /// <param name="stiffness">The terms of A.</param>
    /// <param name="mass">The terms of B.</param>
    /// <param name="removed">The rows that are known to go. It gains the supports that are found here.</param>
    /// <param name="rule">Further rows that are to go.</param>
    /// <param name="isBuckling">Whether B is a geometric stiffness, which may have any sign.</param>
    public MatrixModel(
        ParameterBox box, IReadOnlyList<MatrixTerm> stiffness, IReadOnlyList<MatrixTerm> mass, RemovedRows? removed = null,
        DropRule rule = DropRule.None, bool isBuckling = false)
    {
        int size = stiffness[0].Matrix.Pattern.Size, count = stiffness.Count;
        mass = mass.Count > 0 ? mass : [new MatrixTerm(Formula.Constant(1), SymmetricMatrix.Identity(size))];
        var pattern = SparsePattern.Union([.. stiffness.Concat(mass).Select(term => term.Matrix.Pattern)]);
        HermitianMatrix[] whole = [.. stiffness.Concat(mass).Select(term => term.Matrix.On(pattern))];
        var stiffnessFactors = new FormulaFactors(box, [.. stiffness.Select(term => term.Factor)]);
        var massFactors = new FormulaFactors(box, [.. mass.Select(term => term.Factor)]);

        // A factor that has no value at one of these points is refused when a solve meets it.
        IEnumerable<(HermitianMatrix, HermitianMatrix)> sums = ((double[])[Inside, 0, 1])
            .Select(share => box.FromUnit([.. box.Names.Select(_ => share)]))
            .Where(point => stiffness.Concat(mass).All(term => double.IsFinite(term.Factor.Evaluate(point.Values))))
            .Select(point => (
                HermitianMatrix.Combine(stiffnessFactors.At(point), whole[..count]),
                HermitianMatrix.Combine(massFactors.At(point), whole[count..])));
        removed ??= new RemovedRows(size);
        string[] doubts = SupportSearch.In(whole[..count], whole[count..], sums, isBuckling).Remove(removed, rule);
        Warn([.. removed.Remarks, .. doubts]);
        Numbering = removed.Numbering();
        Scalars = Scalars.Of(whole.Any(term => term.Imaginary is not null));
        SymmetricMatrix[] terms = HermitianMatrix.Stored(Numbering.Restrict(whole), Scalars);
        Affine = new AffinePencil(stiffnessFactors, terms[..count], massFactors, terms[count..])
        {
            Precision = stiffness.Max(term => WrittenDigits.Precision(term.Matrix.Real)),
            Scalars = Scalars,
        };
    }

    public override AffinePencil Affine { get; }

    public override Scalars Scalars { get; }

    public override RowNumbering Numbering { get; }

    /// <summary>Tells apart the ways to line the terms' rows up, where files beside the matrices may decide that.</summary>
    public string LineUp { get; init; } = "";

    /// <summary>Whether its terms' files could not have given other <see cref="Scalars"/> with other values.</summary>
    public bool HasSettledScalars { get; init; }

    public override string Reading(Workers workers) => base.Reading(workers) + LineUp;

    public override Pencil Assemble(ParameterPoint point, Workers workers) => Affine.At(point, workers);
}
