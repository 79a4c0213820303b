using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded.Tracker;

namespace EigenTrack.Studies;

/// <summary>
/// Makes one outcome of that of the negative load factors, and that of the positive ones if there is one. Its grid has the points of both,
/// and its branches are numbered as any others are.
/// </summary>
internal sealed class SignedOutcome(SideOutcome[] sides, Workers workers)
{
    private readonly Outcome[] outcomes = Array.ConvertAll(sides, side => side.Outcome);

    public Outcome Joined()
    {
        LabelledPoint[] grid = [.. outcomes.SelectMany(side => side.History.Points).OrderBy(at => at.Level).DistinctBy(at => at.Point)];
        GridMode[][] modes = workers.Map(grid, at => ModesAt(at.Point));
        SignedSurrogate surrogate = Numbered(grid, modes);
        LabelledPoint[] points = [.. grid.Zip(modes, (at, here) => at with
        {
            Eigenvalues = Array.ConvertAll(here, mode => mode.Value.Eigenvalue),
            Branches = Array.ConvertAll(here, mode => surrogate.Number(mode.Side, mode.Value.Branch)),
        })];
        ModeBasis basis = outcomes[0].Basis.Value;
        return outcomes[0] with
        {
            Surrogate = surrogate,
            SolvedPoints = [.. outcomes.SelectMany(side => side.SolvedPoints)],
            InertiaChecks = outcomes.Sum(side => side.InertiaChecks),
            WhySampled = outcomes.Select(side => side.WhySampled).FirstOrDefault(reason => reason is not null),
            Doubts = [.. outcomes.SelectMany(side => side.Doubts).Distinct()],
            EstimatedError = outcomes.Max(side => side.EstimatedError),
            Greedy = [.. outcomes.SelectMany(side => side.Greedy)],
            History = GuardedHistory.Of(points, Edges(points, modes), outcomes[0].Question.Tracking),
            Events = Events(surrogate),
            Gaps = Gaps(surrogate),
            Basis = new Lazy<ModeBasis>(
                basis with { Vectors = Matrix.Join(basis.Vectors.Rows, Array.ConvertAll(outcomes, side => side.Basis.Value.Vectors)) }),
        };
    }

    /// <summary>Those of both signs, ascending.</summary>
    private GridMode[] ModesAt(ParameterPoint point)
    {
        List<GridMode> modes = [];
        foreach (var (side, outcome) in outcomes.Index())
        {
            (BranchValue[] values, Matrix shapes) = outcome.ModesAt(point);
            Matrix weighted = sides[side].Model.Weigh(point, shapes);
            modes.AddRange(values.Select((value, k) => new GridMode(side, value, shapes.SelectColumns([k]), weighted.SelectColumns([k]))));
        }

        return [.. modes.OrderBy(mode => mode.Value.Eigenvalue)];
    }

    private SignedSurrogate Numbered(LabelledPoint[] grid, GridMode[][] modes)
    {
        GridMode[] seen = [.. NumberingOrder.Of(Array.ConvertAll(grid, at => at.Point)).SelectMany(point => modes[point])];

        // One side's point may show a branch of the other that its own grid never saw in the window.
        int Count(int side) =>
            seen.Where(mode => mode.Side == side).Select(mode => mode.Value.Branch).Append(outcomes[side].Branches).Max();
        IEnumerable<(int Side, int Branch)> BranchesOf(int side) => Enumerable.Range(1, Count(side)).Select(branch => (side, branch));
        List<(int Side, int Branch)> order =
        [
            .. seen.Where(mode => mode.Value.Branch > 0).Select(mode => (mode.Side, mode.Value.Branch))
                .Union(Enumerable.Range(0, sides.Length).SelectMany(BranchesOf)),
        ];
        return new SignedSurrogate([.. outcomes.Select((outcome, side) => new SignedSide(
            outcome.Reduced!, [.. BranchesOf(side).Select(branch => 1 + order.IndexOf(branch))], outcome.Basis.Value.Vectors.Columns))]);
    }

    /// <summary>Each side's edges, with the modes of both. An edge that both have is certified if it is so for both.</summary>
    private TrackedEdge[] Edges(LabelledPoint[] points, GridMode[][] modes)
    {
        var places = points.Index().ToDictionary(entry => entry.Item.Point, entry => entry.Index);
        var byEnds = outcomes.SelectMany(side => side.History.Subintervals.Select(edge => edge with
        {
            From = places[side.History.Points[edge.From].Point],
            To = places[side.History.Points[edge.To].Point],
        })).GroupBy(edge => (edge.From, edge.To));
        return workers.Map([.. byEnds], edges =>
        {
            (int from, int to) = edges.Key;
            return new TrackedEdge(
                from,
                to,
                edges.Min(edge => edge.Level),
                edges.All(edge => edge.Certified),
                Array.ConvertAll(points[from].Branches, branch => branch > 0 ? Array.IndexOf(points[to].Branches, branch) : -1),
                Matrix.Create(modes[from].Length, modes[to].Length, (i, j) => Cosine(modes[from][i], modes[to][j])));
        });
    }

    /// <summary>The geometric mean over the two ends' stiffnesses.</summary>
    private double Cosine(GridMode a, GridMode b)
    {
        double Product(GridMode u, GridMode v) => sides[u.Side].Model.Scalars.Products(u.Weighted, v.Shape)[0, 0].Magnitude;
        return a.Side == b.Side ? Math.Sqrt(Product(a, b) * Product(b, a)) : 0;
    }

    private TrackingEvent[] Events(SignedSurrogate surrogate)
    {
        TrackingEvent Renumbered(TrackingEvent e, int side)
        {
            int a = surrogate.Number(side, e.BranchA), b = surrogate.Number(side, e.BranchB ?? e.BranchA);
            return e with { BranchA = Math.Min(a, b), BranchB = e.BranchB is null ? null : Math.Max(a, b) };
        }

        return [.. outcomes.SelectMany((outcome, side) => outcome.Events.Select(e => Renumbered(e, side)))
            .OrderBy(e => e.Point[0]).ThenBy(e => e.Eigenvalue)];
    }

    /// <summary>Each side's, and the one about zero between them.</summary>
    private Gap[] Gaps(SignedSurrogate surrogate)
    {
        GapEdge Renumbered(GapEdge edge, int side) => edge with { Branch = surrogate.Number(side, edge.Branch) };
        List<Gap> gaps = [.. outcomes.SelectMany((outcome, side) =>
            outcome.Gaps!.Select(gap => gap with { Lower = Renumbered(gap.Lower, side), Upper = Renumbered(gap.Upper, side) }))];
        if (outcomes is [{ Certified: true, Branches: > 0 } negative, { Certified: true, Branches: > 0 } positive])
        {
            gaps.Add(new Gap(Renumbered(CriticalLoad.Of(negative), 0), Renumbered(CriticalLoad.Of(positive), 1)) { IsSettled = true });
        }

        return [.. gaps.OrderBy(gap => gap.Lower.Eigenvalue)];
    }

    /// <summary>A mode at a grid point, with its coordinates in its side's basis, and K times those.</summary>
    private sealed record GridMode(int Side, BranchValue Value, Matrix Shape, Matrix Weighted);
}
