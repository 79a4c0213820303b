using System.Text;
using System.Xml.Linq;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Gaps;
using static System.FormattableString;

namespace EigenTrack.Reports;

/// <summary>The branches as a plain SVG figure for print: one panel for each parameter, with the others at the box's centre.</summary>
internal sealed class BranchDiagram
{
    private const int Width = 720, Left = 76, Right = Width - 36, Top = 34;
    private const string Ink = "#1c2430";
    private const string Circle = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", Diamond = "m0-6l6 6l-6 6l-6-6z", Triangle = "m0-8l4.5 8h-9z";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly Outcome outcome;
    private readonly Slice[] slices;
    private readonly DiagramAxis vertical;

    public BranchDiagram(Outcome outcome, Workers workers)
    {
        this.outcome = outcome;
        Height = Math.Clamp(100 + (15 * outcome.Branches), 450, 1600);
        slices = [.. Enumerable.Range(0, outcome.Box.Dimension).Select(axis => Slice.Sample(outcome, axis, workers))];
        double[] heights =
            [.. slices.SelectMany(slice => slice.Values).SelectMany(values => values).Select(v => Plotted(v.Eigenvalue)).DefaultIfEmpty()];
        (double low, double high) = (heights.Min(), heights.Max());
        double reach = high - low > 1e-9 * Math.Abs(high) ? high - low : high == 0 ? 1 : Math.Abs(high);
        vertical = new DiagramAxis(low - (0.05 * reach), high + (0.05 * reach), Bottom, Top);
    }

    public IEnumerable<ParameterPoint> Points => slices.SelectMany(slice => slice.Points);

    public IEnumerable<Answer> Answers => slices.SelectMany(slice => slice.Answers);

    /// <summary>A panel is tall enough for all the branches' numbers.</summary>
    private int Height { get; }

    private int Bottom => Height - 52;

    public void Write(Stream stream)
    {
        int columns = Math.Min(slices.Length, 2), width = columns * Width, height = (slices.Length + columns - 1) / columns * Height;
        Element(
            "svg", ("viewBox", Invariant($"0 0 {width} {height}")), ("width", width), ("height", height),
            ("font-family", "Helvetica, Arial, sans-serif"), ("font-size", 14), ("fill", Ink),
            new XElement(Svg + "title", Printable(outcome.Question.Title)),
            Element("rect", ("width", width), ("height", height), ("fill", "#fff")),
            slices.Select((slice, i) =>
                Element("g", ("transform", Invariant($"translate({i % columns * Width} {i / columns * Height})")), Panel(slice))))
            .Save(stream);
    }

    /// <summary>An element whose (name, value) pairs are attributes, and whose other parts are children.</summary>
    private static XElement Element(string tag, params object[] parts) => new(
        Svg + tag, parts.Select(
            part => part is System.Runtime.CompilerServices.ITuple pair ? new XAttribute((string)pair[0]!, pair[1]!) : part));

    private static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Where(r => !Rune.IsControl(r) && r.Value is not (0xFFFE or 0xFFFF)));

    private static XElement Text(string text, double x, double y, string anchor, params object[] more) =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor), .. more, Printable(text)]);

    private static XElement Stroke(FormattableString path, string colour = Ink, double width = 1, params object[] more) =>
        Element("path", [("d", Invariant(path)), ("fill", "none"), ("stroke", colour), ("stroke-width", width), .. more]);

    private double Plotted(double eigenvalue) => outcome.Question.Shown.Of(eigenvalue);

    private IEnumerable<XElement> Panel(Slice slice)
    {
        Parameter parameter = outcome.Box.Parameters[slice.Axis];
        var horizontal = new DiagramAxis(parameter.Lower, parameter.Upper, Left, Right) { IsLogarithmic = parameter.IsLogarithmic };
        IEnumerable<XElement> drawing = [.. Frame(horizontal, parameter.Name), .. Curves(slice, horizontal), .. Names(slice, horizontal)];
        return drawing.Concat(slices.Length == 1
            ? Marks(horizontal)
            : [Text("the other parameters at the centres of their ranges", Right, Top - 10, "end", ("font-size", 12))]);
    }

    private IEnumerable<XElement> Frame(DiagramAxis horizontal, string name)
    {
        foreach ((double x, string label) in horizontal.Ticks())
        {
            yield return Stroke($"M{x} {Bottom}v5");
            yield return Text(label, x, Bottom + 21, "middle");
        }

        foreach ((double y, string label) in vertical.Ticks())
        {
            yield return Stroke($"M{Left} {y}h-5");
            yield return Text(label, Left - 9, y + 5, "end");
        }

        foreach (Gap gap in outcome.Gaps ?? [])
        {
            double Place(GapEdge edge) => vertical.Place(Math.Clamp(Plotted(edge.Eigenvalue), vertical.Low, vertical.High));
            string outline = Invariant($"M{Left} {Place(gap.Lower)}H{Right}V{Place(gap.Upper)}H{Left}z");
            yield return Element("path", ("d", outline), ("fill", Palette.Gap), ("class", "gap"));
        }

        double[] edges = outcome.Spectrum.IsWindow ? [outcome.Spectrum.Lower, outcome.Spectrum.Upper] : [];
        foreach (double edge in edges.Select(Plotted).Where(edge => edge >= vertical.Low && edge <= vertical.High))
        {
            yield return Stroke($"M{Left} {vertical.Place(edge)}H{Right}", "#777", 1, ("stroke-dasharray", "5 5"));
        }

        yield return Stroke($"M{Left} {Top}H{Right}V{Bottom}H{Left}z");
        yield return Text(name, (Left + Right) / 2, Height - 9, "middle");
        yield return Text(outcome.Question.Shown.AxisTitle, -(Top + Bottom) / 2, 18, "middle", ("transform", "rotate(-90)"));
    }

    private IEnumerable<XElement> Curves(Slice slice, DiagramAxis horizontal)
    {
        IEnumerable<Mark> marks = MarksOf(slice, horizontal, answer => answer.Values);
        var labels = new List<(double X, double Y)>();
        foreach (var curve in marks.GroupBy(mark => mark.Branch, (_, group) => group.ToArray()).OrderByDescending(curve => curve[^1].Y))
        {
            // Unlabelled modes are loose grey dots.
            int branch = curve[0].Branch;
            string path = Path(curve, isJoined: branch > 0);
            string colour = branch > 0 ? Palette.Of(branch) : "#999";
            yield return Stroke($"{path}", colour, 2, ("stroke-linecap", "round"), ("class", Invariant($"branch-{branch}")));
            if (branch > 0)
            {
                (double x, double y) = FreeSpot(
                    labels, curve[^1].X + 5, curve[^1].Y + (curve[^1].X < Right && curve[^1].Y < Top + 30 ? -4 : 4));
                yield return Text(Invariant($"{branch}"), x, y, "start", ("fill", colour), ("font-size", 12), ("font-weight", "bold"));
            }
        }
    }

    /// <summary>Each name at its own share of the way along its mode. One that follows a shape lies on a broad, pale band.</summary>
    private IEnumerable<XElement> Names(Slice slice, DiagramAxis horizontal)
    {
        foreach (var (rank, name) in outcome.Names.All.Index())
        {
            Mark[] marks = [.. MarksOf(slice, horizontal, answer => answer.Names.Where(n => n.Name == name.Text).Select(n => n.Value))];
            if (marks.Length == 0)
            {
                continue;
            }

            if (name.FollowsShape)
            {
                yield return Stroke($"{Path(marks, isJoined: true)}", Ink, 10, ("stroke-opacity", 0.13));
            }

            double wanted = marks[0].X + ((marks[^1].X - marks[0].X) * (rank + 1) / (outcome.Names.All.Count + 1));
            Mark spot = marks.MinBy(mark => Math.Abs(mark.X - wanted));
            yield return Text(name.Text, spot.X, Math.Max(spot.Y - 9, Top + 12), "middle", ("font-size", 13), ("font-weight", "bold"));
        }
    }

    private IEnumerable<Mark> MarksOf(Slice slice, DiagramAxis horizontal, Func<Answer, IEnumerable<BranchValue>> chosen) =>
        slice.Answers.SelectMany((answer, sample) => chosen(answer).Select(value => new Mark(
            value.Branch, sample, horizontal.Place(slice.Points[sample][slice.Axis]), vertical.Place(Plotted(value.Eigenvalue)))));

    /// <summary>A curve is broken wherever its mode is outside the window.</summary>
    private static string Path(Mark[] marks, bool isJoined) => string.Concat(marks.Select((mark, i) =>
        isJoined && i > 0 && marks[i - 1].Sample == mark.Sample - 1
            ? Invariant($"L{mark.X} {mark.Y}")
            : Invariant($"M{mark.X} {mark.Y}h0")));

    private static (double X, double Y) FreeSpot(List<(double X, double Y)> taken, double x, double y)
    {
        while (taken.Any(other => Math.Abs(other.X - x) < 14 && Math.Abs(other.Y - y) < 11))
        {
            (x, y) = y < Top + 24 ? (x + 2, y) : (x, y - 1);
        }

        taken.Add((x, y));
        return (Math.Round(x, 2), Math.Round(y, 2));
    }

    /// <summary>Crossings, veerings and full solves, with a key to those that occur.</summary>
    private IEnumerable<XElement> Marks(DiagramAxis horizontal)
    {
        (double, double)[] Places(EventKind kind) =>
            [.. outcome.Events.Where(e => e.Kind == kind)
                .Select(e => (horizontal.Place(e.Point[0]), vertical.Place(Plotted(e.Eigenvalue))))];

        (string Name, string Outline, (double X, double Y)[] Places)[] kinds =
        [
            ("crossing", Circle, Places(EventKind.Crossing)),
            ("veering", Diamond, Places(EventKind.Veering)),
            ("full solve", Triangle, [.. outcome.SolvedPoints.Select(point => (horizontal.Place(point[0]), (double)Bottom))]),
        ];
        double key = Left + 6;
        foreach (var (name, outline, places) in kinds.Where(kind => kind.Places.Length > 0))
        {
            IEnumerable<(double X, double Y)> all = places.Append((key, Top - (outline == Triangle ? 10 : 14)));
            yield return Stroke($"{string.Concat(all.Select(at => Invariant($"M{at.X} {at.Y}{outline}")))}", Ink, 1.2);
            yield return Text(name, key + 11, Top - 10, "start", ("font-size", 12));
            key += 90;
        }
    }

    /// <summary>A branch's place on the page at one of a slice's samples.</summary>
    private readonly record struct Mark(int Branch, int Sample, double X, double Y);
}
