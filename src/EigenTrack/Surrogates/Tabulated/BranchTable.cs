using System.Globalization;
using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Counting;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Surrogates.Shapes;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Guarded.Atlas;

namespace EigenTrack.Surrogates.Tabulated;

/// <summary>
/// The branches in and near the window throughout one cell, as polynomials through the reduced model's answers at its nodes.
/// </summary>
internal sealed class BranchTable
{
    /// <summary>A mode is tabulated if it comes within this share of the guard band at any node.</summary>
    private const double NearShare = 0.12;

    /// <summary>Interpolation may add this share of the tolerance to an error, and that share of the error's own estimate.</summary>
    private const double ToleranceShare = 0.01, EstimateShare = 0.3;

    /// <summary>It need be no more accurate than this share of the tolerance, or for a whole-space model than its dense solve.</summary>
    private const double FinestShare = 1e-4, DenseRounding = 1e-12;

    /// <summary>A mode outside the window may be off by this share of its distance from it.</summary>
    private const double ClearanceShare = 0.01;

    /// <summary>An estimate may be this many times larger between the nodes than at them.</summary>
    private const double BetweenNodes = 1.1;

    /// <summary>
    /// Where two branches cross, their gap at the nearest node is at most this share of its range in the cell, with a margin.
    /// </summary>
    private const double NodeGapShare = 0.4;

    /// <summary>A mode outside the window is allowed at most this many times its tail, as that is added to its estimate.</summary>
    private const double OutsideTails = 10;

    /// <summary>
    /// No other mode may come within this share of the guard band. It is well short of the tabulated ones, to leave the test room.
    /// </summary>
    private const double ClearShare = NearShare / 4;

    /// <summary>Rounding to two digits takes off less than this factor puts on.</summary>
    private const double RoundingUp = 1.05;

    private readonly ReducedModel model;
    private readonly ChebyshevCell cell;
    private readonly FactorTable factors;
    private readonly int[] branches;
    private readonly Matrix values;
    private readonly Row[] rows;

    /// <summary>
    /// For two branches, the square of the largest coupling that the nodes could have missed. A coupling c bends both by c² / gap, which
    /// the polynomials' tails would show. It is 0 for two that cannot be told apart anywhere in the cell.
    /// </summary>
    private readonly Matrix couplings;

    private BranchTable(ReducedModel model, ChebyshevCell cell, FactorTable factors, int[] branches, LabelledModes[] nodes)
    {
        (this.model, this.cell, this.factors, this.branches) = (model, cell, factors, branches);
        var atNodes = Matrix.Create(
            branches.Length, nodes.Length, (row, node) => nodes[node].Snapshot.Values[Array.IndexOf(nodes[node].Branches, branches[row])]);
        values = cell.Coefficients(atNodes);
        rows = [.. branches.Select((branch, row) => Measure(branch, cell.Tail(values, row), nodes))];
        couplings = Matrix.Create(branches.Length, branches.Length, (a, b) =>
        {
            double[] gaps = [.. Enumerable.Range(0, nodes.Length).Select(node => (atNodes[a, node] - atNodes[b, node]) / rows[a].Size)];
            bool areMultiple = gaps.Max(Math.Abs) <= model.Resolution;
            double tail = Math.Max(Math.Min(rows[a].Tail, rows[b].Tail), Rounding.Epsilon);
            return areMultiple ? 0 : tail * NodeGapShare * (gaps.Max() - gaps.Min());
        });
    }

    public ChebyshevCell Cell => cell;

    public int[] Branches => branches;

    /// <summary>Null if the cell is too large, or has something in it that polynomials cannot follow.</summary>
    public static BranchTable? Of(ReducedModel model, BranchAtlas atlas, ProofCell place)
    {
        var cell = new ChebyshevCell(place);
        var factors = new FactorTable(model, cell);
        if (!factors.IsAccurate)
        {
            return null;
        }

        LabelledModes[] nodes = Array.ConvertAll(cell.Nodes(), atlas.At);
        SortedSet<int> near = [];
        foreach (var (at, labels, _) in nodes)
        {
            near.UnionWith(labels.Take(Math.Max(model.Window.ValuesNeeded, at.Window.Within(NearShare, at.Values).End)));
        }

        bool IsSure(LabelledModes node) =>
            near.IsSubsetOf(node.Branches) && AnswerCheck.IsCountSure(RitzModes.Of(node.Snapshot), model.Tolerance);
        if (near.Contains(0) || !Array.TrueForAll(nodes, IsSure))
        {
            return null;
        }

        var table = new BranchTable(model, cell, factors, [.. near], nodes);
        return Array.TrueForAll(table.rows, row => row.Tail <= row.Allowed) && table.HoldsAllModes(nodes) ? table : null;
    }

    /// <summary>Null where the model itself must answer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Answer? At(ParameterPoint point)
    {
        double[] found = cell.Evaluate(values, point), ascending = [.. found];
        int[] order = [.. Enumerable.Range(0, found.Length)];
        Array.Sort(ascending, order);
        LocalWindow window = model.Window.At(ascending);
        int inside = 0;
        for (int rank = 0; rank < order.Length; rank++)
        {
            Row row = rows[order[rank]];
            double clearance = window.Clearance(ascending[rank]);
            if (row.Error > (clearance == 0 ? model.Tolerance : clearance)
                || (rank > 0 && AreTooClose(order[rank], order[rank - 1], found)))
            {
                return null;
            }

            inside += clearance == 0 ? 1 : 0;
        }

        var answers = new BranchValue[inside];
        for (int row = 0, filled = 0; filled < inside; row++)
        {
            if (window.Side(found[row]) == 0)
            {
                answers[filled++] = new BranchValue(branches[row], window.Reported(found[row]), rows[row].Error);
            }
        }

        return factors.AreSmoothAt(point) ? new Answer(answers) { Scale = window.Scale } : null;
    }

    private Row Measure(int branch, double tail, LabelledModes[] nodes)
    {
        double estimate = 0, size = double.PositiveInfinity, clearance = double.PositiveInfinity;
        foreach (var (at, labels, _) in nodes)
        {
            int mode = Array.IndexOf(labels, branch);
            estimate = Math.Max(estimate, RitzModes.Of(at).Errors()[mode]);
            size = Math.Min(size, at.Window.Scale.Of(at.Values[mode]));
            clearance = Math.Min(clearance, at.Window.Clearance(at.Values[mode]));
        }

        double finest = Math.Max(DenseRounding, model.IsExact ? 0 : FinestShare * model.Tolerance);
        double allowed = Math.Max(finest, Math.Min(ToleranceShare * model.Tolerance, EstimateShare * estimate));
        allowed = Math.Max(allowed, Math.Min(ClearanceShare * clearance, Math.Max(allowed, OutsideTails * tail / size)));
        return new Row(size, tail / size, allowed, RoundedUp((BetweenNodes * estimate) + allowed));
    }

    private bool AreTooClose(int upper, int lower, double[] found)
    {
        double gap = (found[upper] - found[lower]) / rows[upper].Size, coupling = couplings[upper, lower];
        return coupling > 0 && (gap <= model.Resolution || coupling > gap * Math.Min(rows[upper].Allowed, rows[lower].Allowed));
    }

    /// <summary>
    /// Whether no other mode reaches the window between the nodes. It does not if A − top · B is positive on all that the tabulated modes
    /// do not see. That is convex in the factors, so it holds throughout the cell if it does at their control points.
    /// </summary>
    private bool HoldsAllModes(LabelledModes[] nodes)
    {
        var (middle, labels, _) = nodes[nodes.Length / 2];
        int[] modes = Array.ConvertAll(branches, branch => Array.IndexOf(labels, branch));
        Matrix weighted = model.Scalars.Span(((RitzSnapshot)middle).Weighted.SelectColumns(modes));
        double top = nodes.Max(node => node.Snapshot.Window.Above(ClearShare));
        double width = Math.Abs(top - middle.Values.FirstOrDefault()) + middle.Window.Size;
        return factors.ControlWeights(top).All(weights => model.HasAtMost(weights, weighted, width));
    }

    /// <summary>Two digits say all that an estimate knows, and are quicker to write.</summary>
    private static double RoundedUp(double error) =>
        double.Parse((RoundingUp * error).ToString("0.0e0", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>One branch in the cell. All but its size are relative to that.</summary>
    /// <param name="Size">The least that its errors are relative to.</param>
    /// <param name="Tail">The interpolation's estimated error.</param>
    /// <param name="Allowed">What interpolation may add to its error.</param>
    /// <param name="Error">The estimate for all its values, with that added.</param>
    private sealed record Row(double Size, double Tail, double Allowed, double Error);
}
