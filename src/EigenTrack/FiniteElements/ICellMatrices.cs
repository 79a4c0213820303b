using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>One thread's cell matrices.</summary>
internal interface ICellMatrices
{
    /// <summary>The matrix, with rows and columns by component and then by node. The next call overwrites it.</summary>
    ReadOnlySpan<double> Integrate(CellShape shape, int[] nodes);
}
