using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using static System.FormattableString;

namespace EigenTrack.Api;

/// <summary>Checks what a calling program hands over.</summary>
internal static class Arguments
{
    /// <summary>More than a machine has cores. Work is divided by this number, so int.MaxValue cannot stand for "all" as it is.</summary>
    private const int MostThreads = 1024;

    public static ParameterBox Box(IReadOnlyList<Parameter> parameters)
    {
        Require(Given(parameters).Count > 0, "Give at least one parameter.");
        Require(parameters.All(p => p?.Name is not null), "A parameter, or its name, is null.");
        Require(parameters.DistinctBy(p => p.Name).Count() == parameters.Count, "Give each parameter a name of its own.");
        foreach (Parameter p in parameters)
        {
            Require(Ascends(p.Lower, p.Upper), Invariant(
                $"The range of {p.Name} must be finite and ascend; it is [{p.Lower}, {p.Upper}]."));
            Require(!p.IsLogarithmic || p.Lower > 0, $"The range of {p.Name} must lie above 0 for a logarithmic axis.");
        }

        return new ParameterBox([.. parameters]);
    }

    public static ParameterPoint Point(ParameterBox box, IReadOnlyList<double> point)
    {
        if (Given(point).Count != box.Dimension)
        {
            throw new InputException($"A point has one value for each of {string.Join(", ", box.Names)}; this one has {point.Count}.");
        }

        var inside = new double[point.Count];
        for (int axis = 0; axis < inside.Length; axis++)
        {
            inside[axis] = Within(box.Parameters[axis], point[axis]);
        }

        return new ParameterPoint(inside);
    }

    /// <summary>The budget is drawn up at the first point, and so refuses a long list before the others take room.</summary>
    public static ParameterPoint[] Points(
        ParameterBox box, IEnumerable<IReadOnlyList<double>> points, Func<ParameterPoint, PointBudget> budgetFrom)
    {
        int stated = (Given(points) as IReadOnlyCollection<IReadOnlyList<double>>)?.Count ?? 0;
        List<ParameterPoint> taken = [];
        PointBudget? budget = null;
        foreach (IReadOnlyList<double> point in points)
        {
            taken.Add(Point(box, point));
            budget ??= budgetFrom(taken[0]);
            budget.Require(Math.Max(stated, taken.Count));
        }

        return [.. taken];
    }

    public static Spectrum Checked(Spectrum spectrum)
    {
        Require(
            Given(spectrum).Count > 0 || (spectrum.IsWindow && Ascends(spectrum.Lower, spectrum.Upper)),
            "Give a finite, ascending window, or ask for at least one of the lowest eigenvalues.");

        // A program may ask for int.MaxValue to get all. A model that has so many is refused by the solver.
        return spectrum.Count > OptionLimit.MostModes ? Spectrum.Lowest(OptionLimit.MostModes) : spectrum;
    }

    public static int Threads(int count) =>
        count >= 1 ? Math.Min(count, MostThreads) : throw new InputException($"Threads must be at least 1, not {count}.");

    public static T Given<T>([NotNull] T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    public static bool Ascends(double lower, double upper) => lower < upper && double.IsFinite(upper - lower);

    public static void Check(TrackingOptions tracking, SurrogateOptions surrogate)
    {
        Check(nameof(tracking.EigenvalueWeight), tracking.EigenvalueWeight, OptionLimit.Weight);
        Check(nameof(tracking.EigenvectorWeight), tracking.EigenvectorWeight, OptionLimit.Weight);
        Check(nameof(tracking.ProjectionTolerance), tracking.ProjectionTolerance, OptionLimit.Tolerance);
        Check(nameof(tracking.ClusterTolerance), tracking.ClusterTolerance, OptionLimit.ClusterTolerance);
        Check($"The surrogate's {nameof(surrogate.Tolerance)}", surrogate.Tolerance, OptionLimit.Tolerance);
        Require(tracking.MaxSolves is null or >= OptionLimit.FewestSolves, $"MaxSolves must be at least {OptionLimit.FewestSolves}.");
        Require(tracking.MaxLevel is null or >= OptionLimit.LowestLevel, $"MaxLevel must be at least {OptionLimit.LowestLevel}.");
    }

    public static ParameterDistribution Checked(ParameterDistribution law, string name, ParameterBox box)
    {
        Parameter range = box.Parameters.FirstOrDefault(parameter => parameter.Name == name)
            ?? throw new InputException($"distributions: '{name}' is not a parameter. {Spelling.Suggest(name, [.. box.Names])}");
        Require(Given(law).Reaches(range), $"The law of {name} has almost no probability within its range. Move its mean.");
        return law;
    }

    public static void Check(IReadOnlyList<NamedMode> names, ParameterBox box, bool isLinear)
    {
        foreach (NamedMode name in Given(names))
        {
            Require(name is { Index: >= 1 }, "A named mode may not be null, and its index counts from 1.");
            Point(box, name.Point);
        }

        Naming.RequireValid(names, box, isLinear);
    }

    public static void RequireWritable(string path, params string[] endings)
    {
        Require(
            endings.Contains(Path.GetExtension(Given(path)).ToLowerInvariant()),
            $"{path}: the name must end in {string.Join(" or ", endings)}.");
        Require(!Directory.Exists(path), $"{path}: that is a folder. Name a file.");
        string? parent = Path.GetDirectoryName(Path.GetFullPath(path));
        Require(Directory.Exists(parent), $"{path}: there is no folder {parent}. Make it first.");
    }

    public static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }

    private static void Check(string name, double? value, OptionLimit limit) =>
        Require(value is null || limit.Admits(value.Value), Invariant($"{name} must be a number {limit.Expected}, not {value}."));

    private static double Within(Parameter p, double value) => p.Holds(value)
        ? Math.Clamp(value, p.Lower, p.Upper)
        : throw new InputException(Invariant($"{p.Name} = {value} is outside its range [{p.Lower}, {p.Upper}]."));
}
