using EigenTrack.Formulas;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads [constants], each of which may use those before it.</summary>
internal static class ConstantsSection
{
    public static Dictionary<string, double> Read(Setting? table, ParameterBox box) => Read(table, box.Names);

    /// <summary>The box need not be known yet, so that its ranges may use the constants.</summary>
    public static Dictionary<string, double> Read(Setting? table, IEnumerable<string> parameters)
    {
        Dictionary<string, double> constants = [];
        foreach (var (name, setting) in table?.Table ?? [])
        {
            double value = setting.Formula(new FormulaScope([], constants)).Evaluate([]);
            constants[name] = double.IsFinite(value) && FormulaParser.IsName(name) && !parameters.Contains(name)
                ? value : throw setting.Error("a constant needs a finite value, and a name that is not a parameter's.");
        }

        return constants;
    }
}
