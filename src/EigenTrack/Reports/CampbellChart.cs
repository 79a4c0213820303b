using System.Xml.Linq;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Critical;
using EigenTrack.Tracking;
using static System.FormattableString;

namespace EigenTrack.Reports;

/// <summary>
/// The Campbell diagram: frequency against speed, with the orders' lines and the critical speeds. Other parameters are at the centre.
/// </summary>
internal sealed class CampbellChart
{
    private const int EvenPoints = 161;

    /// <summary>The room above the highest frequency, as a factor.</summary>
    private const double Headroom = 1.05;

    /// <summary>Frequencies that all lie above this share of the highest would be flattened by an axis from zero.</summary>
    private const double HighShare = 0.5;

    /// <summary>Even points of the speed's axis from which the critical speeds of a slice are sought.</summary>
    private const int SearchPoints = 33;

    private readonly Outcome outcome;
    private readonly OrderLine[] lines;
    private readonly Parameter speed;
    private readonly Ordinate[] ordinates;
    private readonly IReadOnlyList<TrackingEvent> critical;

    /// <summary>The vertical axis's ends, as angular frequencies.</summary>
    private readonly double low, high;

    private CampbellChart(Outcome outcome, CampbellDiagram campbell, Workers workers)
    {
        this.outcome = outcome;
        ParameterBox box = outcome.Box;
        lines = OrderLine.Of(campbell, box);
        Parameter range = box.Parameters[Axis];
        speed = range with { Name = $"{range.Name} ({CampbellDiagram.UnitNames[(int)campbell.Unit]})" };
        critical = box.Dimension == 1
            ? outcome.Diagrams.CriticalSpeeds
            : outcome.SearchFor(campbell, workers).Along([[.. Slice.Along(box, Axis, SearchPoints)]]);

        IEnumerable<ParameterPoint> first = Slice.Along(box, Axis, EvenPoints);
        Trace = Trace.Sharp(outcome, speed, place => box.Centre.With(Axis, place), first.Select(point => point[Axis]), workers);

        double[] frequencies = [.. Trace.Eigenvalues.Select(Ordinate.Root.Of).DefaultIfEmpty()];
        high = frequencies.Max() > 0 ? Headroom * frequencies.Max() : 1;
        low = frequencies.Min() > HighShare * high ? frequencies.Min() / Headroom : 0;
        ordinates = campbell.Unit == SpeedUnit.RadiansPerSecond && outcome.Question.Shown != Quantity.Frequency
            ? [Ordinate.RadiansPerSecond, Ordinate.Hertz, Ordinate.CyclesPerMinute]
            : [Ordinate.Hertz, Ordinate.RadiansPerSecond, Ordinate.CyclesPerMinute];
    }

    public Trace Trace { get; }

    private int Axis => lines[0].Axis;

    /// <summary>Null if none was asked for.</summary>
    public static CampbellChart? Of(Outcome outcome, Workers workers) =>
        outcome.Diagrams.Campbell is { } campbell ? new(outcome, campbell, workers) : null;

    public Json Describe() => new()
    {
        ["axis"] = Axis,
        ["title"] = speed.Name,
        ["range"] = new[] { low * low, high * high },
        ["ordinates"] = ordinates.Select(ordinate => ordinate.Describe()),
        ["samples"] = Trace.Describe(),
        ["lines"] = lines.SelectMany(line => Rays(line).Select(ray => new Json
        {
            ["order"] = line.Order,
            ["points"] = ray.Select(at => new[] { at, line.At(at) }),
        })),
        ["critical"] = critical.OrderBy(found => found.Point[Axis]).Take(ReportData.MostEvents)
            .Select(found => ReportData.Describe(found, outcome.Names)),
    };

    public IEnumerable<XElement> Draw()
    {
        var panel = new DiagramPanel(outcome, speed, ordinates[0], [low * low, high * high], margin: 0);
        List<XElement> parts = [.. panel.Frame(panel.Horizontal.Ticks())];
        foreach (OrderLine line in lines)
        {
            foreach (double[] ray in Rays(line))
            {
                (double X, double Y)[] places = Array.ConvertAll(ray, at => panel.Place(at, line.At(at)));
                string path = string.Join('L', places.Select(at => Invariant($"{at.X} {at.Y}")));
                parts.Add(Svg.Stroke($"M{path}", Palette.Order, 1, ("class", "order")));
                parts.Add(Label(line, places[^2], places[^1]));
            }
        }

        (double, double)[] marks = [.. critical.Select(found => panel.Place(found.Point[Axis], found.Eigenvalue))];
        parts.AddRange([.. panel.Curves(Trace), .. panel.Names(Trace), .. DiagramPanel.Marks(("critical speed", Svg.Square, marks))]);
        return outcome.Box.Dimension == 1 ? parts : [.. parts, DiagramPanel.OthersAtCentre()];
    }

    /// <summary>Above the ray's end, or if that is at the top, beside the ray a little before it.</summary>
    private static XElement Label(OrderLine line, (double X, double Y) before, (double X, double Y) end)
    {
        double baseline = Math.Max(end.Y - 4, DiagramPanel.Top + 13), run = end.X - before.X;
        double back = baseline > end.Y ? run * Math.Min(1, (baseline - end.Y) / (before.Y - end.Y)) : 0;
        return Svg.Text(
            Invariant($"{line.Order:G4}×"), Math.Round(end.X - back - (5 * Math.Sign(run)), 2), baseline, run < 0 ? "start" : "end",
            ("font-size", 12), ("fill", Palette.Order));
    }

    /// <summary>The speeds of the parts of a line that are in the picture, outward from rest: one for each sense of rotation.</summary>
    private IEnumerable<double[]> Rays(OrderLine line)
    {
        foreach (int sense in (int[])[1, -1])
        {
            double inner = Math.Clamp(sense * low / line.Rate, speed.Lower, speed.Upper);
            double outer = Math.Clamp(sense * high / line.Rate, speed.Lower, speed.Upper);
            if (inner != outer)
            {
                // On a logarithmic axis the line is curved.
                int steps = speed.IsLogarithmic ? EvenPoints : 1;
                Parameter part = speed with { Lower = Math.Min(inner, outer), Upper = Math.Max(inner, outer) };
                yield return [.. Enumerable.Range(0, steps + 1).Select(k => part.At((double)k / steps)).OrderBy(Math.Abs)];
            }
        }
    }
}
