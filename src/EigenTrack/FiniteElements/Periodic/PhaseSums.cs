using System.Numerics;
using EigenTrack.Formulas;

namespace EigenTrack.FiniteElements.Periodic;

/// <summary>
/// The phases of offsets, written with as few of the pairs' phases as possible. A phase that repeats an earlier one, or that a loop fixes,
/// as the third of a hexagon, is replaced by the others. Constant phases are set apart as a number.
/// </summary>
internal sealed class PhaseSums
{
    /// <summary>A constant phase that is this close to whole half turns, as 3*pi is after rounding, gives exactly ±1.</summary>
    private const double Rounding = 1e-13;

    private readonly Formula[] phases;

    /// <summary>Offsets whose phase is whole turns, each with one step across the pair that it replaces.</summary>
    private readonly List<(int Pair, Offset Loop)> replacements = [];

    public PhaseSums(Formula[] phases, IEnumerable<Offset> loops)
    {
        this.phases = phases;
        VaryingPairs = [.. Enumerable.Range(0, phases.Length).Where(pair => phases[pair].DependsOnParameters)];
        Offset Repetition(int pair) => Across(pair) - Across(Array.FindIndex(phases, other => other.Text == phases[pair].Text));
        foreach (Offset loop in VaryingPairs.Select(Repetition).Concat(loops))
        {
            Offset rest = Simplified(loop);
            if (VaryingPairs.LastOrDefault(pair => Math.Abs(rest.Steps[pair]) == 1, -1) is >= 0 and int replaced)
            {
                replacements.Add((replaced, rest.Steps[replaced] * rest));
            }
        }
    }

    /// <summary>Those whose phase depends on the parameters.</summary>
    public int[] VaryingPairs { get; }

    /// <summary>Whether every e^{iφ} is always 1 or −1.</summary>
    public bool AreReal => VaryingPairs.Length == 0 && phases.Select((_, pair) => ConstantFactor(Across(pair))).All(z => z.Imaginary == 0);

    public Offset Across(int pair) => Offset.Across(pair, phases.Length);

    /// <summary>An offset with the same e^{iφ}, which crosses no pair that is replaced.</summary>
    public Offset Simplified(Offset offset) => replacements.Aggregate(offset, (rest, each) => rest - (rest.Steps[each.Pair] * each.Loop));

    /// <summary>Its steps across the pairs whose phase varies.</summary>
    public Offset Varying(Offset offset) => new([.. offset.Steps.Select((steps, pair) => phases[pair].DependsOnParameters ? steps : 0)]);

    /// <summary>e^{iφ} for its other steps.</summary>
    public Complex ConstantFactor(Offset offset)
    {
        double halfTurns = phases.Select((phase, pair) => phase.DependsOnParameters ? 0 : offset.Steps[pair] * phase.Evaluate([])).Sum()
            / Math.PI;
        var (sine, cosine) = double.SinCosPi(Math.Abs(halfTurns - Math.Round(halfTurns)) <= Rounding ? Math.Round(halfTurns) : halfTurns);
        return new Complex(cosine, sine);
    }

    /// <summary>The offset's phase.</summary>
    public Formula Of(Offset offset)
    {
        string Summand(int steps, Formula phase) =>
            $"{(steps > 0 ? '+' : '-')}{(Math.Abs(steps) > 1 ? $"{Math.Abs(steps)}*" : "")}({phase.Text})";
        int[] crossed = [.. Enumerable.Range(0, phases.Length).Where(pair => offset.Steps[pair] != 0)];
        return crossed.Length == 0
            ? Formula.Constant(0)
            : phases[crossed[0]].Rewritten(string.Concat(crossed.Select(pair => Summand(offset.Steps[pair], phases[pair]))).TrimStart('+'));
    }
}
