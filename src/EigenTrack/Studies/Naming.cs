using System.Text.RegularExpressions;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Surrogates.Names;
using EigenTrack.Tracking;
using static System.FormattableString;

namespace EigenTrack.Studies;

/// <summary>Gives names to an outcome's modes, and refuses those that would not tell one mode from another.</summary>
internal static partial class Naming
{
    /// <summary>Two shapes that are more alike than this are mostly held by the same mode.</summary>
    private const double SameShape = 0.9;

    /// <summary>A mode that holds less than this of a shape is mostly another.</summary>
    private const double AnotherShape = 0.5;

    /// <summary>So many of the values at a point are enough to show what the window holds.</summary>
    private const int ValuesShown = 8;

    /// <summary>What can be checked before any solve.</summary>
    public static void RequireValid(IReadOnlyList<NamedMode> names, ParameterBox box, bool isLinear)
    {
        HashSet<string> taken = [.. box.Names];
        foreach (NamedMode name in names)
        {
            if (!FormulaParser.IsName(name.Name) || BranchWord().IsMatch(name.Name) || !taken.Add(name.Name))
            {
                throw Error(name, "a name is a letter, then letters, digits and _. It may not be pi, branchN, a parameter's or another's.");
            }

            if (name.FollowsShape && isLinear)
            {
                throw Error(name, "a linear surrogate has no shapes between its points. Use the guarded method with a reduced one.");
            }
        }
    }

    public static Outcome Named(Outcome outcome, IReadOnlyList<NamedMode> given, Workers workers)
    {
        List<ModeName> names = [];
        List<string> remarks = [];
        foreach (NamedMode name in given)
        {
            var point = new ParameterPoint([.. name.Point]);
            Answer answer = outcome.Surrogate.Check(point);
            BranchValue mode = Pick(name, answer, outcome);
            var added = new ModeName(name, mode.Branch);
            if (Twin(added, names, outcome) is { } twin)
            {
                throw Error(name, $"this is the mode that is named '{twin.Text}' already. Choose another index, or remove one name.");
            }

            names.Add(added);
            remarks.AddRange([.. name.Remarks, .. Ambiguity(name, mode, answer, outcome)]);
        }

        var found = new ModeNames(outcome.Surrogate, names);
        IEnumerable<ParameterPoint> events = found.FollowAnyShape ? outcome.Events.Select(e => e.Point) : [];
        found.Remember([.. outcome.History.Points.Select(point => point.Point), .. events], workers);
        remarks.AddRange(names.Where(name => name.Given.WarnsOfOtherShapes).SelectMany(name => OtherShape(name, found, outcome)));
        return outcome with { Names = found, RemarksOnNames = remarks };
    }

    private static BranchValue Pick(NamedMode name, Answer answer, Outcome outcome)
    {
        BranchValue[] ascending = [.. answer.Values.OrderBy(value => value.Eigenvalue)];
        string place = outcome.Box.Describe(new ParameterPoint([.. name.Point]));
        if (name.Index > ascending.Length)
        {
            IEnumerable<string> values =
                ascending.Take(ValuesShown).Select(value => Invariant($"{outcome.Spectrum.Quantity.Of(value.Eigenvalue):G6}"));
            string held = ascending.Length == 0
                ? "none"
                : $"only {ascending.Length}: {string.Join(", ", values)}{(ascending.Length > ValuesShown ? ", ..." : "")}";
            throw Error(
                name, $"index {name.Index} counts the modes in the window at {place}, and it holds {held}. Mend the index or the point.");
        }

        return ascending[name.Index - 1] is { Branch: > 0 } mode
            ? mode
            : throw Error(name, $"this mode has no branch at {place}. Name it at another point, or widen the window.");
    }

    /// <summary>An earlier name of the same kind for the same mode. A mode may have one of each kind.</summary>
    private static ModeName? Twin(ModeName name, List<ModeName> earlier, Outcome outcome)
    {
        if (!name.FollowsShape)
        {
            return earlier.Find(other => !other.FollowsShape && other.Branch == name.Branch);
        }

        PointModes here = outcome.Surrogate.Examine(name.Point);
        bool IsAlike(ModeName other)
        {
            PointModes there = outcome.Surrogate.Examine(other.Point);
            return here.Shapes!.SharesOf(there.Shapes!.Of(there.Find(other.Branch)))[here.Find(name.Branch)] > SameShape;
        }

        return earlier.Find(other => other.FollowsShape && IsAlike(other));
    }

    /// <summary>Where two modes meet, the least change of mesh could give their ranks to each other.</summary>
    private static IEnumerable<string> Ambiguity(NamedMode name, BranchValue mode, Answer answer, Outcome outcome)
    {
        RelativeScale scale = answer.Scale ?? new RelativeScale(0);
        bool Meets(BranchValue other) =>
            other.Branch != mode.Branch && scale.Gap(other.Eigenvalue, mode.Eigenvalue) <= outcome.Question.Tracking.ClusterTolerance;
        return answer.Values.Where(Meets).Take(1).Select(other =>
            $"'{name.Name}' names branch {mode.Branch} at a point where branch {other.Branch} has nearly the same eigenvalue, so " +
            "a small change of the model may give the name to that one. If the two ever part, name it there.");
    }

    /// <summary>A wider box may turn a crossing into a veering or a cone, and so take a branch's name to another shape.</summary>
    private static IEnumerable<string> OtherShape(ModeName name, ModeNames names, Outcome outcome)
    {
        double Similarity(LabelledPoint at) => names.At(at.Point, name.Branch).Single(named => named.Name == name.Text).Similarity ?? 1;
        bool HasIt(LabelledPoint at) => at.Branches.Contains(name.Branch) && names.At(at.Point, name.Branch).Length > 0;
        if (outcome.History.Points.Where(HasIt).MinBy(Similarity) is { } least && Similarity(least) < AnotherShape)
        {
            yield return Invariant($"'{name.Text}' stays with its branch, whose similarity to the named mode falls to ") +
                Invariant($"{Similarity(least):0.00} at {outcome.Box.Describe(least.Point)}. ") +
                "Say which is meant, with follow = \"shape\" or follow = \"branch\".";
        }
    }

    private static InputException Error(NamedMode name, string message) => new($"{name.Origin}: {message}");

    [GeneratedRegex("^branch_?[0-9]+$")]
    private static partial Regex BranchWord();
}
