using EigenTrack.Formulas;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements.Periodic;

/// <summary>A node of a pair's first side, and its translate on the second.</summary>
internal readonly record struct NodePair(int From, int To);

/// <summary>Two sides with u(to) = e^{iφ} u(from). Their facets correspond one by one, and so do the corners of those.</summary>
internal sealed record SidePair(Cell[] From, Cell[] To, Formula Phase)
{
    public NodePair[] Nodes(LagrangeSpace space) =>
        [.. From.SelectMany(space.NodesOf).Zip(To.SelectMany(space.NodesOf), (from, to) => new NodePair(from, to)).Distinct()];
}
