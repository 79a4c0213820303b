using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Physics;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>An elasticity model's <c>loads</c>, <c>spin</c> and <c>buckling</c>.</summary>
/// <param name="Place">The key at which a fault of the loads as a whole is reported.</param>
/// <param name="Tractions">The dead loads.</param>
/// <param name="Spin">Null for a body at rest.</param>
/// <param name="HasCoriolis">Whether the spin's Coriolis force counts.</param>
/// <param name="IsBuckling">Whether the eigenvalues are load factors.</param>
internal sealed record LoadKeys(Setting Place, Preload Tractions, Spin? Spin, bool HasCoriolis, bool IsBuckling)
{
    /// <summary>An axis that is made of parameters is checked at so many points.</summary>
    private const int SampledPoints = 30;

    public static string[] Names { get; } = ["loads", "spin", "buckling"];

    public bool NeedsDensity => !IsBuckling || Spin is not null;

    public static void RefusePeriodic(Setting model)
    {
        if (model.Find("periodic") is not null && (model.Find("spin") ?? model.Find("loads")) is { } load)
        {
            throw load.Error("a periodic cell cannot have loads or spin. Remove the key, or model the whole body without 'periodic'.");
        }
    }

    /// <summary>Null for a body that has neither loads nor spin.</summary>
    public static LoadKeys? Read(Body body)
    {
        Setting? loads = body.Model.Find("loads"), spin = body.Model.Find("spin"), buckling = body.Model.Find("buckling");
        Preload tractions = (loads?.List ?? []).Aggregate(Preload.None, (sum, load) => sum + ReadTraction(body, load));
        if (spin is null && tractions.Forces.Count == 0)
        {
            return IsSet(buckling)
                ? throw buckling!.Error("load factors need a load to multiply. Add 'loads' with a traction other than 0, or 'spin'.")
                : null;
        }

        Setting? coriolis = spin?.Allowing("speed", "axis", "through", "coriolis").Find("coriolis");
        if (IsSet(coriolis) && IsSet(buckling))
        {
            throw coriolis!.Error("buckling is static, so it has no Coriolis force. Remove this key, or 'buckling'.");
        }

        return new LoadKeys(spin ?? loads!, tractions, spin is null ? null : ReadSpin(body, spin), IsSet(coriolis), IsSet(buckling));
    }

    private static bool IsSet(Setting? flag) =>
        flag is not null && (flag.Value as bool? ?? throw flag.Error("expected true or false, without quotes."));

    private static Preload ReadTraction(Body body, Setting load)
    {
        Setting side = load.Allowing("on", "traction")["on"], traction = load["traction"];
        if (traction.Value is not List<Setting> components || components.Count != body.Dimension)
        {
            throw traction.Error($"give a list of {body.Dimension} formulas: the force for each unit of area, along each axis.");
        }

        Cell[] facets = body.Groups.Facets(side, side.Word);
        return components.Select((force, axis) => Preload.Dead(body.Space, facets, axis, force.Formula(body.Scope)))
            .Aggregate((a, b) => a + b);
    }

    private static Spin ReadSpin(Body body, Setting table)
    {
        Formula zero = Formula.Constant(0);
        var spin = new Spin(
            Uniform(body, table["speed"]),
            table.Find("axis") is { } axis ? ReadVector(body, axis) : [zero, zero, Formula.Constant(1)],
            table.Find("through") is { } through ? ReadVector(body, through) : [zero, zero, zero]);
        foreach (ParameterPoint point in Scatter.Points(body.Box.Dimension, SampledPoints, seed: 0).Select(body.Box.FromUnit))
        {
            if (!double.IsNormal(spin.Axis.Sum(component => Math.Pow(component.Evaluate(point.Values), 2))))
            {
                throw table["axis"].Error($"it has no direction at {body.Box.Describe(point)}. Give a vector such as [0, 0, 1].");
            }
        }

        if (body.Dimension == 2 && !(Preload.IsZero(spin.Axis[0]) && Preload.IsZero(spin.Axis[1])))
        {
            RequireInPlane(spin, table);
        }

        return spin;
    }

    private static void RequireInPlane(Spin spin, Setting table)
    {
        if (!Preload.IsZero(spin.Axis[2]) || !Preload.IsZero(spin.Through[2]))
        {
            throw table["axis"].Error(
                "in two dimensions the axis must be normal to the plane, as [0, 0, 1] is, or lie in the plane z = 0. Or use a 3D model.");
        }

        if (IsSet(table.Find("coriolis")))
        {
            throw table["coriolis"].Error(
                "about an axis in the plane, the Coriolis force points out of it. Remove the key, or use a 3D model.");
        }
    }

    /// <summary>Three components, of which a plane model may leave out the last.</summary>
    private static Formula[] ReadVector(Body body, Setting vector)
    {
        Formula[] components = [.. vector.List.Select(component => Uniform(body, component))];
        return components.Length == 3 ? components
            : components.Length == body.Dimension ? [.. components, Formula.Constant(0)]
            : throw vector.Error("give 3 components, along x, y and z.");
    }

    private static Formula Uniform(Body body, Setting setting) => setting.Formula(body.Scope) is { DependsOnPosition: false } formula
        ? formula
        : throw setting.Error("the whole body turns as one, so this cannot depend on x, y or z. Use the parameters and constants.");
}
