using EigenTrack.Designs;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;

namespace EigenTrack.Reports;

/// <summary>
/// A design's goals on a lattice over the one or two parameters that are not held, the first varying fastest. The page interpolates each
/// function by itself, so a band that a mode crosses between two nodes still shows.
/// </summary>
internal static class DesignMap
{
    private const int LineNodes = 601, FineSide = 49, CoarseSide = 25;

    public static Json? Describe(Specification goals, ParameterPoint found, Workers workers)
    {
        ParameterBox box = goals.Outcome.Box;
        int[] axes = goals.FreeAxes;
        if (axes.Length is not (1 or 2))
        {
            return null;
        }

        ParameterPoint PointAt(UnitPoint unit) =>
            axes.Zip(unit).Aggregate(found, (point, at) => point.With(at.First, box.Parameters[at.First].At(at.Second)));
        int side = axes.Length == 1 ? LineNodes : Surface.IsDear(goals.Outcome) ? CoarseSide : FineSide;
        Node[] nodes = workers.Map([.. UnitPoint.Lattice(axes.Length, side)], unit => new Node(goals, goals.Vocabulary.At(PointAt(unit))));
        return new Json
        {
            ["axes"] = axes,
            ["side"] = side,
            ["zones"] = Zones(goals, nodes),
            ["equalities"] = goals.Comparisons.Where(demand => demand.IsEquality).Select((equality, k) => new Json
            {
                ["goal"] = equality.Text,
                ["values"] = Field(nodes, node => node.Equalities[k]),
                ["sheets"] = goals.Outcome.Names.FollowAnyShape ? nodes.Select(node => node.Sheets[k]) : null,
            }),
            ["objective"] = goals.Objective is null ? null : Field(nodes, node => node.Objective),
            ["first"] = axes.Length == 1 ? Field(nodes, node => node.First) : null,
        };
    }

    /// <summary>
    /// A zone rules out the places where its values lie between two limits. Without a lower one, also those where it has none.
    /// </summary>
    private static IEnumerable<Json> Zones(Specification goals, Node[] nodes)
    {
        static Json Zone(double? lower, double upper, double[] values) =>
            new() { ["lower"] = lower, ["upper"] = upper, ["values"] = values };

        for (int k = 0; k < nodes[0].Margins.Length; k++)
        {
            if (!nodes.All(node => node.Margins[k] >= 0))
            {
                yield return Zone(null, 0, Field(nodes, node => Math.Min(node.Margins[k], double.MaxValue)));
            }
        }

        for (int branch = 0; branch < goals.Outcome.Branches; branch++)
        {
            double[] values = Field(nodes, node => node.Branches[branch]);
            foreach (EmptyBand band in goals.Bands.Where(band => values.Any(v => v >= band.Lower) && values.Any(v => v <= band.Upper)))
            {
                yield return Zone(band.Lower, band.Upper, values);
            }
        }
    }

    private static double[] Field(Node[] nodes, Func<Node, double?> value) => Array.ConvertAll(nodes, node => value(node) ?? double.NaN);

    /// <summary>All that is drawn of one situation, which is too large to keep.</summary>
    private sealed class Node(Specification goals, Situation at)
    {
        /// <summary>Of the inequalities, of the modes within the window, and of the bands within sight.</summary>
        public double[] Margins { get; } =
        [
            .. goals.Demands.Where(demand => demand is not EmptyBand && !demand.IsEquality).Select(demand => demand.Functions(at)[0].Value),
            .. goals.Bands.Select(band => band.IsBeyondWindow ? -1 : band.Sight(at).Value),
        ];

        public double[] Equalities { get; } = [.. goals.Comparisons.Where(one => one.IsEquality).Select(one => one.Functions(at)[0].Value)];

        public double[] Branches { get; } =
        [
            .. Enumerable.Range(1, goals.Outcome.Branches).Select(at.Found.Find)
                .Select(mode => mode < 0 ? double.NaN : at.Modes[mode].Value),
        ];

        /// <summary>The branches of each equality's modes. Where they change, a name has jumped, and a change of sign is no zero.</summary>
        public string[] Sheets { get; } =
            [.. goals.Comparisons.Where(one => one.IsEquality).Select(one => string.Join(' ', one.Modes.Select(at.BranchOf)))];

        public double? Objective { get; } = goals.Objective?.Formula.ValueIn(at);

        /// <summary>The first demand's value or, for a band, its margin.</summary>
        public double? First { get; } =
            goals.Comparisons is [var first, ..] ? first.Left.ValueIn(at) : goals.Bands.FirstOrDefault()?.Assess(at).Margin;
    }
}
