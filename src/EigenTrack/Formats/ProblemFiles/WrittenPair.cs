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

    /// <summary>Two meshes of one round rim may differ in their extents by this share.</summary>
    private const double Coarseness = 0.1;

    private readonly Setting entry;
    private readonly bool isBox;
    private readonly Mesh mesh;
    private readonly Side from, to;

    public WrittenPair(Setting entry, ModelSection section, Mesh mesh, MeshGroups groups)
    {
        (this.entry, this.mesh, isBox) = (entry.Allowing("from", "to", "phase"), mesh, section.Table["mesh"].Value is not string);
        Side SideAt(string key) => new(mesh, groups.Facets(entry[key], entry[key].Word));
        (from, to) = (SideAt("from"), SideAt("to"));
        Formula phase = entry.Find("phase")?.Formula(section.Scope) ?? Formula.Parse("0", section.Scope, entry.Origin);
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

    private double ExtentsDiffer => Side.Distance(from.Extents, to.Extents);

    private bool AreAlike => ExtentsDiffer <= Coarseness * Vectors.Norm(from.Extents);

    /// <summary>A sentence to append, with the line of a .geo file that meshes the sides alike. Names stand in for unknown tags.</summary>
    private string Cure
    {
        get
        {
            if (isBox || mesh.Dimension == 1)
            {
                return "";
            }

            double[] translation = from.TranslationTo(to);
            double noise = Math.Max(Rounding * Vectors.Norm(translation), AreAlike ? ExtentsDiffer : 0);
            string Component(double length) => Invariant($"{(Math.Abs(length) > noise ? length : 0):G12}");
            return " To mesh them alike in Gmsh, add to the .geo file: " +
                $"Periodic {(mesh.Dimension == 2 ? "Curve" : "Surface")}{{{Tags(to) ?? entry["to"].Word}}} = " +
                $"{{{Tags(from) ?? entry["from"].Word}}} Translate{{{string.Join(", ", translation.Select(Component))}}};";
        }
    }

    /// <summary>Refuses second-order nodes that do not match, and a map that parts the sides. May give a remark on a misfit.</summary>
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
                throw entry.Error(
                    $"at {box.Describe(point)}, {Names} are not translates after the map. Let it move both sides alike.");
            }
        }

        return share <= Unremarkable ? null
            : Invariant($"The nodes of {Names} match only to {share:0e0} of the cell's size, and the eigenvalues may be off by as much. ") +
                $"Write the mesh with more digits.{Cure}";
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

    private InputException Mismatch() => entry.Error(
        !AreAlike ? $"{Names} are not translates: one spans {Span(from)}, and the other {Span(to)}. Pair opposite sides.{Cure}"
        : from.Corners == to.Corners ? $"the nodes or elements of {Names} do not match.{Cure}"
        : $"the nodes of {Names} do not match: one has {from.Corners} corner nodes, and the other {to.Corners}.{Cure}");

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
