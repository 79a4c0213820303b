using EigenTrack.Parameters;
using static System.FormattableString;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads [modes], whose entries are <c>NAME = { at = { PARAMETER = value }, index = rank, follow = "shape" }</c>.</summary>
internal static class ModesSection
{
    public static NamedMode[] Read(Setting? table, ParameterBox box, IReadOnlyDictionary<string, double> constants) =>
        [.. (table?.Table ?? []).Select(entry => ReadName(entry.Key, entry.Value, box, constants))];

    private static NamedMode ReadName(string name, Setting entry, ParameterBox box, IReadOnlyDictionary<string, double> constants)
    {
        if (entry.Value is not OrderedDictionary<string, Setting>)
        {
            string centre = string.Join(", ", box.Names.Select((parameter, axis) => Invariant($"{parameter} = {box.Centre[axis]:G6}")));
            throw entry.Error($"give a point and a rank, as in {{ at = {{ {centre} }}, index = 1 }}.");
        }

        Setting? at = entry.Allowing("at", "index", "follow").Find("at")?.Allowing([.. box.Names]);
        double[] point =
            [.. box.Parameters.Select((range, axis) => at?.Find(range.Name)?.Evaluated(constants).Within(range) ?? box.Centre[axis])];
        string[] omitted = [.. box.Names.Where(parameter => at?.Find(parameter) is null)];
        string remark = $"'{name}' is named at the centre of the range of {string.Join(", ", omitted)}, which moves with the box. " +
            "Give every parameter under 'at'.";
        return new NamedMode(name, point, entry["index"].Integer(1))
        {
            FollowsShape = entry.Find("follow")?.OneOf("branch", "shape") == "shape",
            WarnsOfOtherShapes = entry.Find("follow") is null,
            Origin = entry.Origin,
            Remarks = omitted.Length == 0 ? [] : [remark],
        };
    }
}
