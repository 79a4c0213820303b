using System.Text.RegularExpressions;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking;

namespace EigenTrack.Designs;

/// <summary>A formula of a design, with the modes that it uses, as places among the <see cref="Vocabulary.Modes"/>.</summary>
internal sealed record GoalFormula(Formula Formula, int[] Modes)
{
    public string Text => Formula.Text;

    public bool IsConstant => !Formula.DependsOnParameters;

    public Tangent In(Situation situation) => Formula.Differentiate(situation.Variables);

    /// <summary>Null unless it has a value that rests only on modes in the window.</summary>
    public double? ValueIn(Situation situation) =>
        Modes.All(situation.Shows) && In(situation).Value is var value && double.IsFinite(value) ? value : null;
}

/// <summary>The words that a design's formulas may use, and what they stand for at a point.</summary>
internal sealed partial class Vocabulary(Outcome outcome, IReadOnlyDictionary<string, double> constants)
{
    /// <summary>The branch of each of the <see cref="Modes"/>; for a name, where it was given.</summary>
    private readonly int[] branches = [.. outcome.Names.All.Select(name => name.Branch), .. Enumerable.Range(1, outcome.Branches)];

    public Outcome Outcome => outcome;

    /// <summary>The users' names, and then branch1, branch2 …</summary>
    public string[] Modes { get; } =
        [.. outcome.Names.All.Select(name => name.Text), .. Enumerable.Range(1, outcome.Branches).Select(branch => $"branch{branch}")];

    /// <summary>A sentence that lists them all.</summary>
    public string Known
    {
        get
        {
            string[] numbered = outcome.Branches <= 3 ? Modes[outcome.Names.All.Count..] : [$"branch1 to branch{outcome.Branches}"];
            string[] words = [.. outcome.Box.Names, .. Modes[..outcome.Names.All.Count], .. numbered, .. constants.Keys];
            return $"The known names are {string.Join(", ", words)}.";
        }
    }

    public GoalFormula Parse(string text, string origin)
    {
        string hint = UnitOrComma().IsMatch(text) ? "Write numbers with a decimal point, and without a unit. " : "";
        var scope = new FormulaScope([.. outcome.Box.Names, .. Modes], constants) { Help = hint + Known };
        var formula = Formula.Parse(text, scope, origin);

        // A parameter may be called branch1, and then it is what the word means.
        bool IsUsed(int mode) => scope.HasUsed(Modes[mode]) && !outcome.Box.Names.Contains(Modes[mode]);
        int[] used = [.. Enumerable.Range(0, Modes.Length).Where(IsUsed)];
        return Modes.Intersect(constants.Keys).FirstOrDefault(scope.HasUsed) is { } both
            ? throw new InputException($"{origin}: '{both}' is both a mode and a constant. Give the mode another name, and run again.")
            : new GoalFormula(formula, used);
    }

    public Situation At(ParameterPoint point)
    {
        PointModes found = outcome.Surrogate.Examine(point);
        int[] places = Array.ConvertAll(branches, found.Find);
        if (outcome.Names.FollowAnyShape)
        {
            Array.ConvertAll(outcome.Names.In(found), named => named?.Mode ?? -1).CopyTo(places, 0);
        }

        return new Situation(point, found, places, outcome.Spectrum.Quantity);
    }

    /// <summary>A guess that costs no solve: from the run's own values, with every name on its branch.</summary>
    public Situation Near(LabelledPoint known)
    {
        BranchValue[] values = [.. known.Branches.Zip(known.Eigenvalues, (branch, value) => new BranchValue(branch, value, null))];
        var found = new PointModes(new Answer(values), () => new double[]?[values.Length]);
        return new Situation(known.Point, found, Array.ConvertAll(branches, found.Find), outcome.Spectrum.Quantity);
    }

    [GeneratedRegex(@"^[\d.]+(,\d+|\s*[a-zA-Z]+)$")]
    private static partial Regex UnitOrComma();
}
