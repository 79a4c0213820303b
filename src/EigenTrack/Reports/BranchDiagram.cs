using System.Xml.Linq;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using static System.FormattableString;
using static EigenTrack.Reports.Svg;

namespace EigenTrack.Reports;

/// <summary>
/// The branches as a plain SVG figure for print: the band diagram and the Campbell diagram, if either was asked for, and else one panel
/// for each parameter, with the others at the box's centre.
/// </summary>
internal sealed class BranchDiagram
{
    private readonly Outcome outcome;
    private readonly List<(Trace Trace, IEnumerable<XElement> Drawing)> panels = [];

    public BranchDiagram(Outcome outcome, Workers workers)
    {
        this.outcome = outcome;
        if (BandChart.Of(outcome, workers) is { } bands)
        {
            panels.Add((bands.Trace, bands.Draw()));
        }

        if (CampbellChart.Of(outcome, workers) is { } campbell)
        {
            panels.Add((campbell.Trace, campbell.Draw()));
        }

        if (panels.Count == 0)
        {
            Trace[] slices = [.. Enumerable.Range(0, outcome.Box.Dimension).Select(axis => Slice.Sample(outcome, axis, workers).Trace)];
            double[] eigenvalues = [.. slices.SelectMany(slice => slice.Eigenvalues)];
            panels.AddRange(slices.Select((slice, axis) => (slice, Draw(slice, outcome.Box.Parameters[axis], eigenvalues))));
        }
    }

    public IEnumerable<ParameterPoint> Points => panels.SelectMany(panel => panel.Trace.Points);

    public IEnumerable<Answer> Answers => panels.SelectMany(panel => panel.Trace.Answers);

    public void Write(Stream stream)
    {
        int across = DiagramPanel.Width, down = DiagramPanel.HeightFor(outcome);
        int columns = Math.Min(panels.Count, 2), width = columns * across, height = (panels.Count + columns - 1) / columns * down;
        Element(
            "svg", ("viewBox", Invariant($"0 0 {width} {height}")), ("width", width), ("height", height),
            ("font-family", "Helvetica, Arial, sans-serif"), ("font-size", 14), ("fill", Ink),
            Element("title", Printable(outcome.Question.Title)),
            Element("rect", ("width", width), ("height", height), ("fill", "#fff")),
            panels.Select((panel, i) =>
                Element("g", ("transform", Invariant($"translate({i % columns * across} {i / columns * down})")), panel.Drawing)))
            .Save(stream);
    }

    /// <summary>A slice, on the vertical axis that all of them share.</summary>
    private IEnumerable<XElement> Draw(Trace slice, Parameter parameter, double[] eigenvalues)
    {
        var panel = new DiagramPanel(outcome, parameter, Ordinate.For(outcome.Question.Shown), eigenvalues);
        IEnumerable<XElement> marks = outcome.Box.Dimension == 1 ? Marks(panel) : [DiagramPanel.OthersAtCentre()];
        return [.. panel.Gaps(), .. panel.Frame(panel.Horizontal.Ticks()), .. panel.Curves(slice), .. panel.Names(slice), .. marks];
    }

    private IEnumerable<XElement> Marks(DiagramPanel panel)
    {
        (double, double)[] Places(EventKind kind) =>
            [.. outcome.Events.Where(e => e.Kind == kind).Select(e => panel.Place(e.Point[0], e.Eigenvalue))];

        return DiagramPanel.Marks(
            ("crossing", Circle, Places(EventKind.Crossing)),
            ("veering", Diamond, Places(EventKind.Veering)),
            ("full solve", Triangle, [.. outcome.SolvedPoints.Select(point => (panel.Horizontal.Place(point[0]), (double)panel.Bottom))]));
    }
}
