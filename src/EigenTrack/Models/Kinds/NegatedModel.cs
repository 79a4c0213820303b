using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Kinds;

/// <summary>A buckling model with its loads reversed: −A in place of A. Its negative x stand for the negative load factors.</summary>
internal sealed class NegatedModel(ReciprocalModel model) : Model
{
    public ReciprocalModel Model => model;

    public override AffinePencil? Affine => field ??= model.Affine is { } affine
        ? affine with { StiffnessTerms = [.. affine.StiffnessTerms.Select(Negated)] }
        : null;

    public override Scalars Scalars => model.Scalars;

    public override ModeGeometry? Geometry => model.Geometry;

    public override bool IsCostly => model.IsCostly;

    public static SymmetricMatrix Negated(SymmetricMatrix matrix) => SymmetricMatrix.Combine([-1], [matrix]);

    public static Pencil Negated(Pencil pencil) => pencil with { Stiffness = Negated(pencil.Stiffness) };

    public override bool HasDefiniteMass(ParameterPoint point) => model.HasDefiniteMass(point);

    public override Pencil Assemble(ParameterPoint point, Workers workers) => Negated(model.Assemble(point, workers));
}
