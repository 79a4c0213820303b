using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Uncertainty;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a problem file.</summary>
internal static class ProblemFile
{
    private const int MostParameters = 200;

    private static readonly string[] Columns =
        ["point", "index", "branch", "eigenvalue", "frequency", "error_estimate", "kind", "branch_a", "branch_b", "gap"];

    public static string ReadText(string path) => UserFile.ReadText(path, mostMegabytes: 16, mayBePipe: true);

    /// <summary>The path names the text in messages, and is what the paths in it are relative to.</summary>
    public static Study Parse(string text, string path, Workers workers, bool allowCommand = false)
    {
        var root = TomlTree.Parse(text, path).Allowing(
            "parameters", "constants", "spectrum", "model", "tracking", "surrogate", "distributions", "modes", "path", "campbell");
        var constants = ConstantsSection.Read(root.Find("constants"), root["parameters"].Table.Keys);
        var box = ReadBox(root["parameters"], constants);
        var scope = new FormulaScope(box.Names, constants);
        var spectrum = ReadSpectrum(root["spectrum"], constants);
        var tracking = root.Find("tracking") is { } options ? ReadTracking(options) : new();
        var surrogate = root.Find("surrogate") is { } wanted ? ReadSurrogate(wanted) : new();
        NamedMode[] names = ModesSection.Read(root.Find("modes"), box, constants);
        Naming.RequireValid(names, box, isLinear: false);
        Diagrams diagrams = DiagramSections.Read(root, box, constants);
        var section = root["model"];
        var model = ModelSection.Read(section, box, scope, workers, allowCommand);
        string name = Path.GetFileNameWithoutExtension(path);
        var study = new Study(box, spectrum, model)
        {
            Tracking = tracking,
            Surrogate = surrogate,
            Names = names,
            Diagrams = diagrams,
            Distributions = (root.Find("distributions")?.Allowing([.. box.Names]).Table ?? [])
                .ToDictionary(law => law.Key, law => ReadDistribution(law.Value, box.Parameters.First(p => p.Name == law.Key))),
            Title = name == "problem" ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) ?? name : name,
            ModelFingerprint = ModelFingerprint.Of(box, root.Find("constants"), section, workers),
        };
        diagrams.RequireValid(study.Question);
        return study;
    }

    private static ParameterBox ReadBox(Setting table, Dictionary<string, double> constants) => table.Table.Count is 0 or > MostParameters
        ? throw table.Error($"give at least one parameter, as in mu = [0, 1], and at most {MostParameters}.")
        : new([.. table.Table.Select(entry => FormulaParser.IsName(entry.Key) && !Columns.Contains(entry.Key)
            ? ReadParameter(entry.Key, entry.Value, constants)
            : throw entry.Value.Error("a name is letters, digits and _, and neither pi nor an output column's. Rename it."))]);

    private static Parameter ReadParameter(string name, Setting setting, Dictionary<string, double> constants)
    {
        bool isTable = setting.Value is OrderedDictionary<string, Setting>;
        var (lower, upper) = (isTable ? setting.Allowing("range", "scale")["range"] : setting).Evaluated(constants).Range();
        bool isLogarithmic = isTable && setting.Find("scale")?.OneOf("linear", "log") == "log";
        return !isLogarithmic || lower > 0
            ? new Parameter(name, lower, upper) { IsLogarithmic = isLogarithmic }
            : throw setting.Error("a logarithmic axis needs a range above 0. Raise its lower end, or remove the scale.");
    }

    private static Spectrum ReadSpectrum(Setting table, Dictionary<string, double> constants)
    {
        if (table.Allowing("window", "frequency_window", "lowest").Table.ToArray() is not [var (key, value)])
        {
            throw table.Error("give exactly one of window, frequency_window and lowest.");
        }

        value = key == "lowest" ? value : value.Evaluated(constants);
        return key switch
        {
            "lowest" => Spectrum.Lowest(value.Integer(1, OptionLimit.MostModes)),
            "window" => Spectrum.Window(value.Range().Lower, value.Range().Upper),
            _ => Spectrum.FrequencyWindow(value.List.FirstOrDefault()?.Where(f => f >= 0, "of at least 0") ?? 0, value.Range().Upper),
        };
    }

    private static TrackingOptions ReadTracking(Setting table)
    {
        table.Allowing(
            "method", "eigenvalue_weight", "eigenvector_weight", "projection_tolerance", "cluster_tolerance", "max_solves", "max_level");
        return new TrackingOptions
        {
            Method = table.Find("method")?.Choice<TrackingMethod>() ?? TrackingMethod.Guarded,
            EigenvalueWeight = Within(OptionLimit.Weight, table.Find("eigenvalue_weight")),
            EigenvectorWeight = Within(OptionLimit.Weight, table.Find("eigenvector_weight")),
            ProjectionTolerance = Within(OptionLimit.Tolerance, table.Find("projection_tolerance")),
            ClusterTolerance = Within(OptionLimit.ClusterTolerance, table.Find("cluster_tolerance"))
                ?? new TrackingOptions().ClusterTolerance,
            MaxSolves = table.Find("max_solves")?.Integer(OptionLimit.FewestSolves),
            MaxLevel = table.Find("max_level")?.Integer(OptionLimit.LowestLevel),
        };
    }

    private static SurrogateOptions ReadSurrogate(Setting table) => new()
    {
        Type = table.Allowing("type", "tolerance").Find("type")?.Choice<SurrogateType>(),
        Tolerance = Within(OptionLimit.Tolerance, table.Find("tolerance")) ?? new SurrogateOptions().Tolerance,
    };

    private static ParameterDistribution ReadDistribution(Setting table, Parameter range)
    {
        static double Positive(Setting setting) => setting.Where(value => value > 0, "above 0");
        Setting name = table.Value is string ? table : table.Allowing("type", "mean", "std")["type"];
        ParameterDistribution law = name.Choice<DistributionType>() switch
        {
            DistributionType.Normal => ParameterDistribution.Normal(table["mean"].Number, Positive(table["std"])),
            DistributionType.Lognormal => ParameterDistribution.Lognormal(Positive(table["mean"]), Positive(table["std"])),
            _ => ParameterDistribution.Uniform,
        };
        return law.Reaches(range) ? law : throw table.Error("this law has almost no probability within the range. Move its mean.");
    }

    private static double? Within(OptionLimit limit, Setting? setting) => setting?.Where(limit.Admits, limit.Expected);
}
