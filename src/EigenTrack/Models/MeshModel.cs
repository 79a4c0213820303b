using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>A model on a finer mesh.</summary>
/// <param name="Model">It is solved at few points, and so need keep no terms.</param>
/// <param name="Prolong">Takes columns of the coarse model's unknowns, at a point, to the same shapes in its own.</param>
internal sealed record RefinedModel(MeshModel Model, Func<Matrix, ParameterPoint, Matrix> Prolong);

/// <summary>A model of finite elements that can be made again on the uniformly refined mesh, which shows the mesh's error.</summary>
internal abstract class MeshModel : Model
{
    public abstract LagrangeSpace Space { get; }

    /// <summary>That of its pencils.</summary>
    public virtual SparsePattern Pattern => Space.Pattern;

    public override ModeGeometry Geometry => Space.Geometry;

    public virtual SymmetricMatrix AssembleMass(ParameterPoint point, Workers workers) => Assemble(point, workers).Mass;

    public abstract RefinedModel Refine();
}
