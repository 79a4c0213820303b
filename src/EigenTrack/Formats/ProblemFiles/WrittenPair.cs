using EigenTrack.Dense;
using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Periodic;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using static System.FormattableString;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>One entry of <c>periodic</c>. Its sides must be translates, node for node, before the map and after it.</summary>
internal sealed class WrittenPair
{
    /// <summary>A misfit below this share of the cell's size is that of a file with six or seven digits, and is not remarked on.</summary>
    private const double Unremarkable = 1e-5;

    /// <summary>A map may stretch the file's own misfit so many times.</summary>
    private const double MostStretch = 10;

    /// <summary>A component of the translation below this share of its length is rounding.</summary>
    private const double Rounding = 1e-10;

    private readonly Setting entry;
    private readonly Mesh mesh;
    private readonly Side from, to;

    public WrittenPair(Setting entry, Mesh mesh, MeshGroups groups, FormulaScope scope)
    {
        (this.entry, this.mesh) = (entry.Allowing("from", "to", "phase"), mesh);
        Side SideAt(string key) => new(mesh, groups.Facets(entry[key], entry[key].Word));
        (from, to) = (SideAt("from"), SideAt("to"));
        Formula phase = entry.Find("phase")?.Formula(scope) ?? Formula.Parse("0", scope, entry.Origin);
        if (Side.Distance(from.Extents, to.Extents) > 2 * Tolerance && from.ImagesIn(to, Tolerance) is null)
        {
            throw entry.Error($"{Names} are not translates: one spans {Span(from)}, and the other {Span(to)}. Pair opposite sides. {Cure}");
        }

        Pair = new SidePair(from.Facets, from.ImagesIn(to, Tolerance) ?? throw Mismatch(), phase);
        if (Pair.From.Zip(Pair.To).All(both => both.First.Vertices.SequenceEqual(both.Second.Vertices)))
        {
            throw entry.Error($"{Names} are one side. Pair opposite sides.");
        }
    }

    public SidePair Pair { get; }

    /// <summary>The two sides, for a message.</summary>
    public string Names => $"'{entry["from"].Word}' and '{entry["to"].Word}'";

    private double Tolerance => Math.Max(from.Blur, to.Blur);

    /// <summary>The line of a .geo file that meshes the sides alike. A box has none, and a mesh that Gmsh did not make has no tags.</summary>
    private string Cure
    {
        get
        {
            if (mesh.Dimension == 1 || mesh.HowToAddGroups.Length == 0)
            {
                return "";
            }

            double[] translation = from.TranslationTo(to);
            string Component(double length) => Invariant($"{(Math.Abs(length) > Rounding * Vectors.Norm(translation) ? length : 0):G12}");
            return "To mesh them alike in Gmsh, add to the .geo file: " +
                $"Periodic {(mesh.Dimension == 2 ? "Curve" : "Surface")}{{{Tags(to) ?? entry["to"].Word}}} = " +
                $"{{{Tags(from) ?? entry["from"].Word}}} Translate{{{string.Join(", ", translation.Select(Component))}}};";
        }
    }

    /// <summary>Refuses second-order nodes that do not match, and a map that parts the sides. Gives a remark on a misfit, or null.</summary>
    public string? CheckNodes(LagrangeSpace space, ParameterBox box, IEnumerable<ParameterPoint> samples)
    {
        NodePair[] nodes = Pair.Nodes(space);
        ModeGeometry ends = space.Geometry with
        {
            Nodes = space.Geometry.Nodes.SelectColumns([.. nodes.Select(pair => pair.From), .. nodes.Select(pair => pair.To)]),
        };
        var (distance, share) = Misfit(ends.Nodes);
        if (distance > 2 * Tolerance)
        {
            throw Mismatch();
        }

        foreach (ParameterPoint point in samples.Take(ends.Map.Any(formula => formula.DependsOnParameters) ? int.MaxValue : 1))
        {
            if (Misfit(ends.Positions(point)).Share > Math.Max(Unremarkable, MostStretch * share))
            {
                throw entry.Error($"at {box.Describe(point)} the map leaves {Names} no translates. Let it move both sides alike.");
            }
        }

        return share <= Unremarkable ? null
            : Invariant($"The nodes of {Names} match only to {share:0e0} of the cell's size, and the eigenvalues may be off by as much. ") +
                $"Write the mesh with more digits. {Cure}".TrimEnd();
    }

    /// <summary>
    /// How far the nodes stray from one translation, also as a share of the side's size or the translation's, whichever is less.
    /// The first half of the columns is one side, and the second half the other.
    /// </summary>
    private static (double Distance, double Share) Misfit(Matrix ends)
    {
        int count = ends.Columns / 2;
        var ways = Matrix.Create(3, count, (axis, node) => ends[axis, count + node] - ends[axis, node]);
        double distance = 0, size = 0, length = Vectors.Norm(ways.Column(0));
        for (int node = 1; node < count; node++)
        {
            distance = Math.Max(distance, Side.Distance(ways.Column(node), ways.Column(0)));
            size = Math.Max(size, Side.Distance(ends.Column(node), ends.Column(0)));
        }

        // The two lips of a cut have no translation.
        return (distance, distance == 0 ? 0 : distance / (length > distance ? Math.Min(size, length) : size));
    }

    private InputException Mismatch() => entry.Error(from.Corners == to.Corners
        ? $"the nodes and elements of {Names} do not match. {Cure}".TrimEnd()
        : $"the nodes of {Names} do not match: one has {from.Corners} corners, and the other {to.Corners}. {Cure}".TrimEnd());

    private string Span(Side side) => string.Join(" × ", side.Extents.Take(mesh.Dimension).Select(extent => Invariant($"{extent:G6}")));

    /// <summary>Gmsh pairs the curves or surfaces of two lists in their order.</summary>
    private string? Tags(Side side)
    {
        HashSet<PartKey> facets = [.. side.Facets.Select(facet => facet.Key(facet.Shape.Whole))];
        long[] tags = [.. mesh.SideEntities.Where(entity => facets.Contains(entity.Value[0].Key(entity.Value[0].Shape.Whole)))
            .OrderBy(entity => new Side(mesh, entity.Value).Rank).Select(entity => entity.Key)];
        return tags.Length > 0 ? string.Join(", ", tags) : null;
    }
}
