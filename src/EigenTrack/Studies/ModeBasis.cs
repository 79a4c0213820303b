using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Sparse;

namespace EigenTrack.Studies;

/// <summary>The parts of an outcome that grow with the mesh. A mode shape is the basis times the surrogate's coordinates.</summary>
internal sealed record ModeBasis(Matrix Vectors, ModeGeometry? Geometry)
{
    /// <summary>If they are complex, the basis times a mode's coordinates holds each entry's real and imaginary part in turn.</summary>
    public Scalars Scalars { get; init; } = Scalars.Real;

    /// <summary>Each row's node and component, if the user's files name them.</summary>
    public UnknownLabel[]? Labels { get; init; }

    /// <summary>The shapes with these coordinates, a column each.</summary>
    public ComplexMatrix Shapes(Matrix coordinates, Workers workers) => Scalars.Entries(Vectors.Times(coordinates, workers));
}
