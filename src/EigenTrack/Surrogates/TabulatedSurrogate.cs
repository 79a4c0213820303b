using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Surrogates.Counting;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Surrogates.Tabulated;
using EigenTrack.Tracking.Guarded.Atlas;

namespace EigenTrack.Surrogates;

/// <summary>
/// Answers many points from <see cref="BranchTable"/>s. A cell that has none is halved while it holds enough of the points to repay the
/// attempt. What is left, around cones and weak crossings, is answered by the reduced model itself.
/// </summary>
internal sealed class TabulatedSurrogate : ISurrogate
{
    /// <summary>Fewer points than this take the reduced model little longer than the tool takes to start.</summary>
    private const int ManyPoints = 4000;

    /// <summary>A cell is tried if it holds so many points for each of its nodes.</summary>
    private const int PointsPerNode = 6;

    /// <summary>So many of the points show where they all lie.</summary>
    private const int Shown = 8192;

    /// <summary>One of those alone may be a stray, and tells nothing of how many points a cell holds.</summary>
    private const int LeastShown = 2;

    /// <summary>With more parameters a cell has too many nodes.</summary>
    private const int MostParameters = 2;

    private readonly ISurrogate direct;
    private readonly Node root;

    public TabulatedSurrogate(
        ISurrogate direct, ReducedModel model, BranchAtlas atlas, IReadOnlyList<ParameterPoint> sample, long points, Workers workers)
    {
        (this.direct, root) = (direct, new Node(ProofCell.Whole(model.Box)));
        int stride = 1 + (sample.Count / Shown);
        ParameterPoint[] shown = [.. sample.Where((_, index) => index % stride == 0)];
        double enough = (double)PointsPerNode * ChebyshevCell.NodeCount(model.Box.Dimension) * shown.Length / points;
        List<Crowd> open = [new(root, shown)];
        while (open.Count > 0)
        {
            workers.For(open.Count, k => open[k].Node.Fill(model, atlas));
            List<Crowd> halves = [.. open.SelectMany(crowd => crowd.Node.Share(crowd.Points))];
            open = halves.FindAll(half => half.Points.Length >= Math.Max(LeastShown, enough));
        }
    }

    public IEnumerable<BranchTable> Tables => root.Tables;

    /// <summary>An interior window has no cheap test that a table lacks no mode.</summary>
    public static bool CouldPay(ReducedModel model, long points) =>
        points >= ManyPoints && model.Box.Dimension <= MostParameters && !model.Window.IsInterior;

    public Answer Check(ParameterPoint point) => TableAt(point)?.At(point) ?? direct.Check(point);

    public BranchTable? TableAt(ParameterPoint point)
    {
        Node node = root;
        while (node.Halves.Length > 0)
        {
            node = node.HalfOf(point);
        }

        return node.Table;
    }

    public PointModes Examine(ParameterPoint point) => direct.Examine(point);

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point) => direct.Modes(point);

    public Archive Save() => direct.Save();

    /// <summary>A cell, and the shown points that lie in it.</summary>
    private sealed record Crowd(Node Node, ParameterPoint[] Points);

    private sealed class Node(ProofCell cell)
    {
        public BranchTable? Table { get; private set; }

        public Node[] Halves { get; private set; } = [];

        public IEnumerable<BranchTable> Tables => Table is null ? Halves.SelectMany(half => half.Tables) : [Table];

        private ProofCell Cell => cell;

        public void Fill(ReducedModel model, BranchAtlas atlas)
        {
            Table = BranchTable.Of(model, atlas, cell);
            Halves = Table is null && cell.Halves(model.Axes) is { } halves ? Array.ConvertAll(halves, half => new Node(half)) : [];
        }

        /// <summary>Each half, with those of the points that lie in it.</summary>
        public IEnumerable<Crowd> Share(ParameterPoint[] points) =>
            Halves.Select(half => new Crowd(half, Array.FindAll(points, point => HalfOf(point) == half)));

        public Node HalfOf(ParameterPoint point)
        {
            for (int axis = 0; axis < point.Dimension; axis++)
            {
                if (point[axis] > Halves[0].Cell.Upper[axis])
                {
                    return Halves[1];
                }
            }

            return Halves[0];
        }
    }
}
