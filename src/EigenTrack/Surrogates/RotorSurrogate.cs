using System.Collections.Concurrent;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Surrogates.Tabulated;

namespace EigenTrack.Surrogates;

/// <summary>Adds each mode's whirl to a surrogate of ω², and scales its shapes to uᴴM u = 1.</summary>
internal sealed class RotorSurrogate(ReciprocalSurrogate inner, RotorForms forms) : IReducedSurrogate
{
    public const string Kind = "rotor";

    /// <summary>The error of an interpolated lift is taken to be within so many times the tail of its polynomial.</summary>
    private const double TailMargin = 10;

    /// <summary>For each table that has answered, a polynomial of each branch's lift.</summary>
    private readonly ConcurrentDictionary<BranchTable, Lazy<Lifts>> lifts = [];

    public NaturalAxes Axes => inner.Axes;

    public static RotorSurrogate Load(Archive archive, double tolerance) =>
        new(ReciprocalSurrogate.Load(archive.Child("inner"), tolerance), RotorForms.Load(archive.Child("forms")));

    public Archive Save() => new Archive().With("kind", Kind).With("inner", inner.Save()).With("forms", forms.Save());

    public Answer Check(ParameterPoint point) => FromTable(point) ?? Examine(point).Answer;

    public PointModes Examine(ParameterPoint point)
    {
        PointModes found = inner.Examine(point);
        BranchValue[] values = Whirling(found.Answer.Branches, forms.At(point, found.Answer.Branches, found.Coordinates!()));
        return new PointModes(found.Answer.WithValues(values), () => found.Gradients)
        {
            Modes = [.. values, .. found.Modes[values.Length..]],
            Shapes = found.Shapes,
            WhyNoGradient = found.WhyNoGradient,
        };
    }

    public ISurrogate ForMany(IReadOnlyList<ParameterPoint> sample, long points, Workers workers) =>
        new RotorSurrogate((ReciprocalSurrogate)inner.ForMany(sample, points, workers), forms);

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point)
    {
        (BranchValue[] values, Matrix coordinates) = inner.Modes(point)!.Value;
        RotorMode[] modes = forms.At(point, values, coordinates);
        return (Whirling(values, modes), RotorMode.Normalised(coordinates, modes));
    }

    private static BranchValue[] Whirling(BranchValue[] values, RotorMode[] modes) =>
        [.. values.Select((value, k) => value with { Whirl = RotorMode.WhirlOf(modes[k].Lift, value.ErrorEstimate) })];

    /// <summary>Null unless a table has the point, and its polynomials leave no doubt of any whirl.</summary>
    private Answer? FromTable(ParameterPoint point)
    {
        if ((inner.Inner as TabulatedSurrogate)?.TableAt(point) is not { } table)
        {
            return null;
        }

        (Matrix coefficients, double[] errors) = lifts.GetOrAdd(table, own => new Lazy<Lifts>(() => LiftsIn(own))).Value;
        double[] here = table.Cell.Evaluate(coefficients, point);
        Answer answer = inner.Check(point);
        BranchValue[] values = [.. answer.Branches];
        for (int mode = 0; mode < values.Length; mode++)
        {
            int row = Array.IndexOf(table.Branches, values[mode].Branch);
            Whirl WhirlAt(int side) => RotorMode.WhirlOf(here[row] + (side * errors[row]), values[mode].ErrorEstimate);
            if (row < 0 || double.IsNaN(errors[row]) || WhirlAt(-1) != WhirlAt(1))
            {
                return null;
            }

            values[mode] = values[mode] with { Whirl = WhirlAt(0) };
        }

        return answer.WithValues(values);
    }

    /// <summary>A branch that is outside the window at a node has no polynomial, and NaN for its error.</summary>
    private Lifts LiftsIn(BranchTable table)
    {
        ParameterPoint[] nodes = table.Cell.Nodes();
        var atNodes = new Matrix(table.Branches.Length, nodes.Length);
        foreach (var (node, point) in nodes.Index())
        {
            PointModes found = inner.Examine(point);
            RotorMode[] modes = forms.At(point, found.Answer.Branches, found.Coordinates!());
            foreach (var (row, mode) in table.Branches.Select(found.Find).Index())
            {
                atNodes[row, node] = found.IsInWindow(mode) ? modes[mode].Lift : double.NaN;
            }
        }

        Matrix coefficients = table.Cell.Coefficients(atNodes);
        return new Lifts(coefficients, [.. table.Branches.Select((_, row) => TailMargin * table.Cell.Tail(coefficients, row))]);
    }

    private sealed record Lifts(Matrix Coefficients, double[] Errors);
}
