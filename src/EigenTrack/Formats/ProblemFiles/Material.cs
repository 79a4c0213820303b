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
            Formula isotropic = Checked("diffusion", value => value >= 0, "at least 0");
            return [new(cells, isotropic, [.. axes.Select(a => new Product(0, a, 0, a))]), .. reaction];
        }

        Formula[][] rows = MatricesSection.ReadSymmetric(tensor, box, scope);
        if (rows.Length != axes.Length)
        {
            throw tensor.Error($"the tensor needs {axes.Length} rows, as the mesh has {axes.Length} dimensions.");
        }

        return
        [
            .. from i in axes
               from j in axes[..(i + 1)]
               select new Integral(cells, rows[i][j], i == j ? [new(0, i, 0, i)] : [new(0, i, 0, j), new(0, j, 0, i)]),
            .. reaction,
        ];
    }

    /// <summary>∫ λ div u div v + 2 G ε(u) : ε(v), with Lamé's λ reduced for plane stress.</summary>
    public Integral[] Elasticity()
    {
        Formula young = Checked("young", value => value > 0, "above 0");
        Formula poisson = Checked("poisson", value => value is > -1 and < 0.5, "between -1 and 0.5");
        if (axes.Length == 3 && model.Find("plane") is { } plane)
        {
            throw plane.Error("only a 2D model has a plane. Remove the key.");
        }

        bool thin = axes.Length == 2 && model["plane"].OneOf("stress", "strain") == "stress";
        string e = $"({young.Text})", nu = $"({poisson.Text})";
        Formula lame = young.Rewritten($"{e}*{nu}/((1+{nu})*(1-{(thin ? 1 : 2)}*{nu}))"), shear = young.Rewritten($"{e}/(2+2*{nu})");
        return
        [
            new(cells, lame, [.. from i in axes from j in axes select new Product(i, i, j, j)]),
            new(cells, shear, [.. from i in axes from j in axes from p in (Product[])[new(i, j, i, j), new(i, j, j, i)] select p]),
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
                throw setting.Error(formula.DependsOnParameters
                    ? $"it must be {expected}, and is not at {box.Describe(point)}. Change it, or narrow the range."
                    : $"it must be {expected} everywhere. Change it.");
            }
        }

        return formula;
    }
}
