using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.FiniteElements.Periodic;

/// <summary>
/// Bloch waves: the functions of a space that have u(to) = e^{iφ} u(from) on some pairs of sides. A node and its images share their
/// unknowns v, so that the whole space's unknowns are u = P v, with e^{i offset · φ} in each row of P. What is fixed at one of them is
/// fixed at all.
/// </summary>
internal sealed class PeriodicSpace
{
    private readonly int[] nodeOf;
    private readonly Offset[] offsets;

    public PeriodicSpace(LagrangeSpace whole, IReadOnlyList<SidePair> pairs)
    {
        (Whole, Pairs) = (whole, pairs);
        int components = whole.Geometry.Components;
        var images = new NodeImages(whole.Geometry.Nodes.Columns, [.. pairs.Select(pair => pair.Nodes(whole))]);
        int[] unknowns = NumberUnknowns(whole.Geometry, images.Originals);
        Size = 1 + unknowns.Max();

        int[] free = [.. Enumerable.Range(0, unknowns.Length).Where(place => whole.Geometry.Unknowns[place] >= 0)];
        Folded = Array.ConvertAll(free, place => unknowns[place]);
        nodeOf = Array.ConvertAll(free, place => place / components);

        bool Moves(int node) => unknowns.AsSpan(node * components, components).ContainsAnyExcept(-1);
        Loops = [.. images.Loops.Where(each => Moves(each.Original)).Select(each => each.Loop).Distinct()];
        Phases = new PhaseSums([.. pairs.Select(pair => pair.Phase)], Loops);
        offsets = Staggering.Of(
            Array.ConvertAll(images.Offsets, offset => offset.IsZero ? offset : Phases.Simplified(offset)), images.Originals,
            [.. whole.Mesh.Cells.Select(whole.NodesOf)], Phases);

        Offset[] distinct = [.. offsets.Distinct()];
        Geometry = whole.Geometry with
        {
            Unknowns = unknowns,
            Phases = new NodePhases([.. distinct.Select(Phases.Of)], Array.ConvertAll(offsets, offset => Array.IndexOf(distinct, offset))),
        };
    }

    /// <summary>The space in which the sides are not joined.</summary>
    public LagrangeSpace Whole { get; }

    public IReadOnlyList<SidePair> Pairs { get; }

    /// <summary>Ways that lead from a node that moves back to itself. All else here holds only if their phases are whole turns.</summary>
    public Offset[] Loops { get; }

    public PhaseSums Phases { get; }

    public Scalars Scalars => Scalars.Of(!Phases.AreReal);

    public ModeGeometry Geometry { get; }

    /// <summary>The number of unknowns.</summary>
    public int Size { get; }

    /// <summary>For each unknown of the whole space its own here, or −1 if an image of its node is fixed.</summary>
    public int[] Folded { get; }

    /// <summary>That of an unknown of the whole space.</summary>
    public Offset OffsetOf(int unknown) => offsets[nodeOf[unknown]];

    /// <summary>P v for each column v.</summary>
    public ComplexMatrix Unfold(Matrix vectors, ParameterPoint point)
    {
        Complex[] factors = Geometry.Phases!.At(point);
        ComplexMatrix entries = Scalars.Entries(vectors);
        var waves = ComplexMatrix.Create(
            Folded.Length, vectors.Columns, (i, j) => Folded[i] < 0 ? 0 : factors[nodeOf[i]] * entries[Folded[i], j]);
        return Scalars.AreComplex ? waves : waves with { Imaginary = null };
    }

    /// <summary>The v for each column P v.</summary>
    public Matrix Fold(ComplexMatrix waves, ParameterPoint point)
    {
        Complex[] factors = Geometry.Phases!.At(point);
        var rows = new int[Size];
        foreach (int row in Enumerable.Range(0, Folded.Length).Where(row => Folded[row] >= 0))
        {
            rows[Folded[row]] = row;
        }

        return Scalars.Vectors(ComplexMatrix.Create(Size, waves.Columns, (i, j) => waves[rows[i], j] / factors[nodeOf[rows[i]]]));
    }

    /// <summary>For each node and component its unknown, or −1 where it is fixed.</summary>
    private static int[] NumberUnknowns(ModeGeometry whole, int[] originals)
    {
        int components = whole.Components;
        int[] ofOriginal = [.. whole.Unknowns.Select((_, place) => (originals[place / components] * components) + (place % components))];
        var unknowns = new int[ofOriginal.Length];
        for (int place = 0; place < unknowns.Length; place++)
        {
            if (whole.Unknowns[place] < 0)
            {
                unknowns[ofOriginal[place]] = -1;
            }
        }

        for (int place = 0, next = 0; place < unknowns.Length; place++)
        {
            if (ofOriginal[place] == place && unknowns[place] >= 0)
            {
                unknowns[place] = next++;
            }
        }

        return Array.ConvertAll(ofOriginal, place => unknowns[place]);
    }
}
