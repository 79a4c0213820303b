using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Models.Kinds;

/// <summary>(K + iωG − ω²M) u = 0, for a positive definite K and a skew G.</summary>
/// <param name="written">The complex model whose stiffness is K + iG, and whose mass is M.</param>
internal sealed class RotorModel(Model written) : Model
{
    public override Scalars Scalars => Scalars.Complex;

    public override Pencil Assemble(ParameterPoint point, Workers workers) => written.Assemble(point, workers);
}
