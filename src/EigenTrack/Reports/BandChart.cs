using System.Xml.Linq;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

/// <summary>The band diagram: the branches against the distance along the path, with a rule at each vertex.</summary>
internal sealed class BandChart
{
    /// <summary>The first points: so many in all, and at least so many for each vertex.</summary>
    private const int EvenPoints = 161, PointsPerVertex = 8;

    /// <summary>An eigenvalue within this share of the largest would be drawn at zero.</summary>
    private const double ZeroShare = 1e-5;

    private readonly Outcome outcome;
    private readonly BrokenLine line;
    private readonly Ordinate[] ordinates;

    private BandChart(Outcome outcome, Workers workers)
    {
        this.outcome = outcome;
        line = new BrokenLine(outcome.Diagrams.Path);
        double[] first = line.Spread(Math.Max(EvenPoints, PointsPerVertex * line.Corners.Length));
        Trace = Trace.Sharp(outcome, new Parameter("", 0, line.Length), line.At, first, workers);
        ordinates = Ordinates();
    }

    public Trace Trace { get; }

    /// <summary>Null if there is no path.</summary>
    public static BandChart? Of(Outcome outcome, Workers workers) => outcome.Diagrams.Path.Count > 0 ? new(outcome, workers) : null;

    public Json Describe() => new()
    {
        ["vertices"] = outcome.Diagrams.Path.Zip(
            line.Corners, (vertex, distance) => new Json { ["name"] = vertex.Name, ["at"] = vertex.Point, ["x"] = distance }),
        ["ordinates"] = ordinates.Select(ordinate => ordinate.Describe()),
        ["samples"] = Trace.Describe(),
    };

    public IEnumerable<XElement> Draw()
    {
        var panel = new DiagramPanel(outcome, new Parameter("", 0, line.Length), ordinates[0], Trace.Eigenvalues);
        (double X, string Label)[] ticks =
            [.. line.Corners.Zip(outcome.Diagrams.Path, (distance, vertex) => (panel.Horizontal.Place(distance), vertex.Name))];
        return
        [
            .. panel.Gaps(),
            .. ticks[1..^1].Select(tick => Svg.Stroke($"M{tick.X} {DiagramPanel.Top}V{panel.Bottom}", Palette.Rule)),
            .. panel.Frame(ticks), .. panel.Curves(Trace), .. panel.Names(Trace),
        ];
    }

    /// <summary>
    /// What may be plotted, with the usual first. That is a frequency for waves, which are known by a mesh, by whirl or by a band that
    /// starts at zero. Other matrices may be a Hamiltonian, whose eigenvalue is the energy itself. A root would hide a negative eigenvalue.
    /// </summary>
    private Ordinate[] Ordinates()
    {
        Quantity shown = outcome.Question.Shown;
        if (shown.IsLoad || shown == Quantity.Frequency)
        {
            return shown.IsLoad ? [Ordinate.For(shown)] : [Ordinate.Hertz, Ordinate.RadiansPerSecond, Ordinate.Eigenvalue];
        }

        double least = Trace.Eigenvalues.DefaultIfEmpty().Min(), zero = ZeroShare * Trace.Eigenvalues.DefaultIfEmpty().Max(Math.Abs);
        if (least < -zero)
        {
            return [Ordinate.Eigenvalue];
        }

        return least <= zero || outcome.Question.HasWhirl || outcome.Basis.Value.Geometry is not null
            ? [Ordinate.Root, Ordinate.Cycles, Ordinate.Eigenvalue]
            : [Ordinate.Eigenvalue, Ordinate.Root, Ordinate.Cycles];
    }
}
