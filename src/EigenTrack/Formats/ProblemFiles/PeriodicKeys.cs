using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Periodic;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Models;
using EigenTrack.Parameters;
using static System.FormattableString;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads <c>periodic</c>, a list of pairs of sides, and joins them in a space.</summary>
internal sealed class PeriodicKeys
{
    /// <summary>The phases and the map are checked at so many points of the box, with its corners among them.</summary>
    private const int Samples = 200;

    /// <summary>Rounding leaves far less of a loop's phase, beside the sizes of its summands.</summary>
    private const double Rounding = 1e-10;

    private readonly Setting list;
    private readonly ParameterBox box;
    private readonly WrittenPair[] pairs;
    private readonly ParameterPoint[] samples;

    private PeriodicKeys(Setting list, ParameterBox box, WrittenPair[] pairs)
    {
        (this.list, this.box, this.pairs) = (list, box, pairs);
        samples = [box.Centre, .. Scatter.Points(box.Dimension, Samples, seed: 0).Select(box.FromUnit)];
    }

    /// <summary>The facets of all the sides.</summary>
    public IEnumerable<Cell> Facets => pairs.SelectMany(written => written.Pair.From.Concat(written.Pair.To));

    /// <summary>What the user should know, once the sides are joined.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>Null if the model has no pair.</summary>
    public static PeriodicKeys? Read(ModelSection section, Mesh mesh, MeshGroups groups) =>
        section.Table.Find("periodic") is { List.Count: > 0 } list
            ? new PeriodicKeys(list, section.Box, [.. list.List.Select(entry => new WrittenPair(entry, section, mesh, groups))])
            : null;

    public PeriodicSpace Join(LagrangeSpace whole)
    {
        Remarks.AddRange(pairs.Select(written => written.CheckNodes(whole, box, samples)).OfType<string>());
        var formulas = new FormulaFactors(box, [.. pairs.Select(written => written.Pair.Phase)]);
        double[][] phases = Array.ConvertAll(samples, formulas.At);
        var space = new PeriodicSpace(whole, [.. pairs.Select(written => written.Pair)]);
        foreach (Offset loop in space.Loops)
        {
            foreach (var (point, values) in samples.Zip(phases))
            {
                RequireWholeTurns(loop, values, point, space.Phases.Of(loop));
            }
        }

        int components = space.Geometry.Components;
        bool IsFixed(NodePair nodes) => !space.Geometry.Unknowns.AsSpan(nodes.From * components, components).ContainsAnyExcept(-1);
        Remarks.AddRange(pairs.Where(written => written.Pair.Nodes(whole).All(IsFixed)).Select(written =>
            $"Every node of {written.Names} is fixed, so nothing passes between them. Take them out of 'fixed' or of 'periodic'."));
        return space;
    }

    private void RequireWholeTurns(Offset loop, double[] phases, ParameterPoint point, Formula sum)
    {
        double[] summands = [.. loop.Steps.Zip(phases, (steps, phase) => steps * phase)];
        if (Math.Abs(Math.IEEERemainder(summands.Sum(), Math.Tau)) > Rounding * (1 + summands.Sum(Math.Abs)))
        {
            string crossed = string.Join("; ", pairs.Where((_, pair) => loop.Steps[pair] != 0).Select(written => written.Names));
            throw list.Error(
                $"the pairs {crossed} lead from a node back to itself, so their phases must add up to whole turns. But " +
                Invariant($"{FormulaParser.Quoted(sum.Text)} is {summands.Sum():G10} at {box.Describe(point)}. ") +
                "Write one phase in terms of the others.");
        }
    }
}
