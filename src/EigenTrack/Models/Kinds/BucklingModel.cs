using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Kinds;

/// <summary>
/// K u = λ G u, for a positive definite K and a G of any sign, as the definite pencil −G u = (−1/λ) K u.
/// </summary>
/// <param name="written">The model whose stiffness is K, and which has G in the mass's place.</param>
internal sealed class BucklingModel(Model written) : Model
{
    public override Scalars Scalars => written.Scalars;

    public override ModeGeometry? Geometry => written.Geometry;

    public override RowNumbering? Numbering => written.Numbering;

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        Pencil pencil = written.Assemble(point, workers);
        return new Pencil(SymmetricMatrix.Combine([-1], [pencil.Mass]), pencil.Stiffness) { Scalars = Scalars };
    }
}
