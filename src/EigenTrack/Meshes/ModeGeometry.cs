using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Meshes;

/// <summary>All that is needed to draw a vector of unknowns, without the model.</summary>
internal sealed class ModeGeometry
{
    /// <summary>The cells' dimension: 1, 2 or 3.</summary>
    public int Dimension => throw new NotImplementedException(ToString());

    /// <summary>Values per node: 1 for a scalar, 2 or 3 for a displacement.</summary>
    public int Components => throw new NotImplementedException(ToString());

    public static ModeGeometry Load(Archive archive) => throw new NotImplementedException();

    public Archive Save() => throw new NotImplementedException(ToString());

    /// <summary>The nodes on the moved mesh: three rows, one column for each node.</summary>
    public Matrix Positions(ParameterPoint point) => throw new NotImplementedException(ToString());

    /// <summary>A vector of unknowns at the nodes, zero where fixed: one row for each component, one column for each node.</summary>
    public Matrix NodalValues(ReadOnlySpan<double> unknowns) => throw new NotImplementedException(ToString());

    /// <summary>
    /// What can be seen, as node indices: pairs for the segments of a 1D mesh, otherwise triples for the triangles of the
    /// area or of the solid's surface, facing outward. Second-order cells are split at their middle nodes if refined.
    /// </summary>
    public int[] VisibleSimplices(bool refined) => throw new NotImplementedException(ToString());
}
