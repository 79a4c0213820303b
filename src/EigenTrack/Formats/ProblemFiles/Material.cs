using EigenTrack.FiniteElements;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>One region's coefficients, its own or else the model's, as integrals.</summary>
internal sealed class Material(Setting model, Setting? region, ParameterBox box, FormulaScope scope, LagrangeSpace space, Cell[] cells)
{
    private readonly int[] axes = [.. Enumerable.Range(0, space.Geometry.Dimension)];

    /// <summary>∫ ρ u · v.</summary>
    public Integral Inertia(bool required) => new(
        cells,
        required || Find("density") is not null ? Checked("density", value => value >= 0, "at least 0") : Formula.Constant(1),
        [.. Enumerable.Range(0, space.Geometry.Components).Select(c => new Product(c, -1, c, -1))]);

    /// <summary>∫ c ∇u · ∇v + r u v.</summary>
    public IEnumerable<Integral> Diffusion()
    {
        Integral[] reaction = Find("reaction") is { } r ? [new(cells, r.Formula(scope), [new(0, -1, 0, -1)])] : [];
        if (Find("diffusion") is not { Value: List<Setting> } tensor)
        {
            return [new(cells, Checked("diffusion", value => value >= 0, "at least 0"), [.. axes.Select(a => new Product(0, a, 0, a))]), .. reaction];
        }

        Formula[][] rows = MatricesSection.ReadSymmetric(tensor, box, scope);
        return rows.Length != axes.Length ? throw tensor.Error($"the tensor needs {axes.Length} rows, as the mesh has {axes.Length} dimensions.") :
            axes.SelectMany(i => axes[..(i + 1)].Select(j => new Integral(cells, rows[i][j], i == j ? [new(0, i, 0, i)] : [new(0, i, 0, j), new(0, j, 0, i)])))
                .Concat(reaction);
    }

    /// <summary>∫ λ div u div v + 2 G ε(u) : ε(v), with Lamé's λ reduced for plane stress.</summary>
    public Integral[] Elasticity()
    {
        Formula young = Checked("young", value => value > 0, "above 0"), poisson = Checked("poisson", value => value is > -1 and < 0.5, "between -1 and 0.5");
        bool thin = axes.Length == 2 ? model["plane"].OneOf("stress", "strain") == "stress"
            : model.Find("plane") is { } plane ? throw plane.Error("only a 2D model has a plane. Remove the key.") : false;
        string e = $"({young.Text})", nu = $"({poisson.Text})";
        var pairs = axes.SelectMany(i => axes.Select(j => (i, j))).ToArray();
        return
        [
            new(cells, young.Rewritten($"{e}*{nu}/((1+{nu})*(1-{(thin ? 1 : 2)}*{nu}))"), [.. pairs.Select(p => new Product(p.i, p.i, p.j, p.j))]),
            new(cells, young.Rewritten($"{e}/(2+2*{nu})"), [.. pairs.SelectMany(p => new Product[] { new(p.i, p.j, p.i, p.j), new(p.i, p.j, p.j, p.i) })]),
        ];
    }

    private Setting? Find(string key) => region?.Find(key) ?? model.Find(key);

    private double[] Centre(Cell cell) =>
        [.. Enumerable.Range(0, 3).Select(axis => space.NodesOf(cell).Average(node => space.Geometry.Nodes[axis, node]))];

    /// <summary>The coefficient, once it has passed at the centres of a sample of cells, at corners and inner points of the box.</summary>
    private Formula Checked(string key, Func<double, bool> isPossible, string expected)
    {
        var setting = Find(key) ?? model[key];
        var formula = setting.Formula(scope);
        double[][] centres = [.. cells.Where((_, index) => index % (1 + (cells.Length / 200)) == 0).Select(Centre)];
        double[] at = new double[3];
        foreach (var point in Scatter.Points(box.Dimension, 30, seed: 0).Select(box.FromUnit))
        {
            bool Passes(double[] centre)
            {
                ModeGeometry.Move(space.Geometry.Map, point, centre, at);
                return isPossible(formula.Evaluate(point.Values, at[0], at[1], at[2]));
            }

            if (!centres.Take(formula.DependsOnPosition ? centres.Length : 1).All(Passes))
            {
                throw setting.Error($"it must be {expected}, and is not at {box.Describe(point)}. Change it, or narrow the range.");
            }
        }

        return formula;
    }
}
