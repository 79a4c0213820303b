using System.Xml.Linq;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Gaps;
using static System.FormattableString;
using static EigenTrack.Reports.Svg;

namespace EigenTrack.Reports;

/// <summary>One pair of axes of a <see cref="BranchDiagram"/>, and the parts that may be drawn on them.</summary>
internal sealed class DiagramPanel
{
    public const int Width = 720, Left = 76, Right = Width - 36, Top = 34;

    private readonly Outcome outcome;
    private readonly string title;
    private readonly Ordinate ordinate;
    private readonly DiagramAxis vertical;

    /// <summary>The vertical axis spans the eigenvalues, and a share of that span more at each end.</summary>
    public DiagramPanel(Outcome outcome, Parameter across, Ordinate ordinate, IEnumerable<double> eigenvalues, double margin = 0.05)
    {
        (this.outcome, title, this.ordinate) = (outcome, across.Name, ordinate);
        Horizontal = new DiagramAxis(across.Lower, across.Upper, Left, Right) { IsLogarithmic = across.IsLogarithmic };
        double[] heights = [.. eigenvalues.Select(ordinate.Of).DefaultIfEmpty()];
        (double low, double high) = (heights.Min(), heights.Max());
        double reach = high - low > 1e-9 * Math.Abs(high) ? high - low : high == 0 ? 1 : Math.Abs(high);
        vertical = new DiagramAxis(low - (margin * reach), high + (margin * reach), Bottom, Top);
    }

    public DiagramAxis Horizontal { get; }

    public int Bottom => HeightFor(outcome) - 52;

    /// <summary>A panel is tall enough for all the branches' numbers.</summary>
    public static int HeightFor(Outcome outcome) => Math.Clamp(100 + (15 * outcome.Branches), 450, 1600);

    public static XElement OthersAtCentre() =>
        Text("the other parameters at the centres of their ranges", Right, Top - 10, "end", ("font-size", 12));

    /// <summary>Marks of some kinds, with a key to those that occur.</summary>
    public static IEnumerable<XElement> Marks(params (string Name, string Outline, (double X, double Y)[] Places)[] kinds)
    {
        double key = Left + 6;
        foreach (var (name, outline, places) in kinds.Where(kind => kind.Places.Length > 0))
        {
            IEnumerable<(double X, double Y)> all = places.Append((key, Top - (outline == Triangle ? 10 : 14)));
            yield return Stroke($"{string.Concat(all.Select(at => Invariant($"M{at.X} {at.Y}{outline}")))}", Ink, 1.2);
            yield return Text(name, key + 11, Top - 10, "start", ("font-size", 12));
            key += 90;
        }
    }

    public (double X, double Y) Place(double across, double eigenvalue) =>
        (Horizontal.Place(across), vertical.Place(ordinate.Of(eigenvalue)));

    public IEnumerable<XElement> Gaps()
    {
        foreach (Gap gap in outcome.Gaps ?? [])
        {
            double Level(GapEdge edge) => vertical.Place(Math.Clamp(ordinate.Of(edge.Eigenvalue), vertical.Low, vertical.High));
            string outline = Invariant($"M{Left} {Level(gap.Lower)}H{Right}V{Level(gap.Upper)}H{Left}z");
            yield return Element("path", ("d", outline), ("fill", Palette.Gap), ("class", "gap"));
        }
    }

    /// <summary>The axes, with these ticks on the horizontal one, and the window's edges.</summary>
    public IEnumerable<XElement> Frame(IEnumerable<(double X, string Label)> ticks)
    {
        foreach ((double x, string label) in ticks)
        {
            yield return Stroke($"M{x} {Bottom}v5");
            yield return Text(label, x, Bottom + 21, "middle");
        }

        foreach ((double y, string label) in vertical.Ticks())
        {
            yield return Stroke($"M{Left} {y}h-5");
            yield return Text(label, Left - 9, y + 5, "end");
        }

        double[] edges = outcome.Spectrum.IsWindow ? [outcome.Spectrum.Lower, outcome.Spectrum.Upper] : [];
        foreach (double edge in edges.Select(ordinate.Of).Where(edge => edge > vertical.Low && edge <= vertical.High))
        {
            yield return Stroke($"M{Left} {vertical.Place(edge)}H{Right}", "#777", 1, ("stroke-dasharray", "5 5"));
        }

        yield return Stroke($"M{Left} {Top}H{Right}V{Bottom}H{Left}z");
        yield return Text(title, (Left + Right) / 2, Bottom + 43, "middle");
        yield return Text(ordinate.Title, -(Top + Bottom) / 2, 18, "middle", ("transform", "rotate(-90)"));
    }

    public IEnumerable<XElement> Curves(Trace trace)
    {
        IEnumerable<Mark> marks = MarksOf(trace, answer => answer.Values);
        var labels = new List<(double X, double Y)>();
        foreach (var curve in marks.GroupBy(mark => mark.Branch, (_, group) => group.ToArray()).OrderByDescending(curve => curve[^1].Y))
        {
            // Unlabelled modes are loose grey dots.
            int branch = curve[0].Branch;
            string colour = branch > 0 ? Palette.Of(branch) : "#999";
            foreach (var (stretch, isBackward) in ByWhirl(curve))
            {
                object[] style = isBackward ? [("stroke-dasharray", "6 5")] : [];
                yield return Stroke(
                    $"{Path(stretch, isJoined: branch > 0)}", colour, 2,
                    [("stroke-linecap", "round"), ("class", Invariant($"branch-{branch}")), .. style]);
            }

            if (branch > 0)
            {
                (double x, double y) = FreeSpot(
                    labels, curve[^1].X + 5, curve[^1].Y + (curve[^1].X < Right && curve[^1].Y < Top + 30 ? -4 : 4));
                yield return Text(Invariant($"{branch}"), x, y, "start", ("fill", colour), ("font-size", 12), ("font-weight", "bold"));
            }
        }

        if (marks.Any(mark => mark.Whirl == Whirl.Backward))
        {
            yield return Text("dashed: backward whirl", Right, Bottom + 43, "end", ("font-size", 12));
        }
    }

    /// <summary>Each name at its own share of the way along its mode. One that follows a shape lies on a broad, pale band.</summary>
    public IEnumerable<XElement> Names(Trace trace)
    {
        foreach (var (rank, name) in outcome.Names.All.Index())
        {
            Mark[] marks = [.. MarksOf(trace, answer => answer.Names.Where(n => n.Name == name.Text).Select(n => n.Value))];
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

    private IEnumerable<Mark> MarksOf(Trace trace, Func<Answer, IEnumerable<BranchValue>> chosen) =>
        trace.Answers.SelectMany((answer, sample) => chosen(answer).Select(value => new Mark(
            value.Branch, sample, Horizontal.Place(trace.Places[sample]), vertical.Place(ordinate.Of(value.Eigenvalue)), value.Whirl)));

    /// <summary>The stretches of a curve that whirl backward, and the others. A step from or to rest is like its other end.</summary>
    private static IEnumerable<(Mark[] Marks, bool IsBackward)> ByWhirl(Mark[] curve)
    {
        bool IsBackward(int step) => step + 1 < curve.Length
            && (curve[step + 1].Whirl == Whirl.None ? curve[step] : curve[step + 1]).Whirl == Whirl.Backward;

        int first = 0;
        for (int step = 1; step < curve.Length - 1; step++)
        {
            if (IsBackward(step) != IsBackward(first))
            {
                yield return (curve[first..(step + 1)], IsBackward(first));
                first = step;
            }
        }

        yield return (curve[first..], IsBackward(first));
    }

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

    /// <summary>A branch's place on the page at one of a trace's samples.</summary>
    private readonly record struct Mark(int Branch, int Sample, double X, double Y, Whirl Whirl);
}
