using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// Proves that the reduced model lacks no mode anywhere in the box, by a <see cref="CellClaim"/> for each of a set of cells that cover
/// it. A cell that fails is halved, or gets a new bound for the <see cref="LowerModel"/>. Where even a bound of its own does not
/// confirm the count, the proof pauses for a full solve. Requires a pencil whose factors are formulas.
/// </summary>
internal sealed class CountProof(FullPencil pencil)
{
    /// <summary>Bounds are added together while they are at least this share as far from the others as the first of them.</summary>
    private const double SpacingShare = 0.7;

    private const string TooManyCells = "a proof would take too many cells";

    private readonly ProofBudget budget = new(pencil);

    /// <summary>The cells that are not proved yet; null before the proof has begun.</summary>
    private List<ProofCell>? open;

    /// <summary>They cost factorizations, so they are established only when a cell needs them.</summary>
    private TermSigns? signs;

    /// <summary>Why the proof was given up, if it was.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Goes on with the cells that are open. Returns a point to solve at, or null if the proof is finished or given up.</summary>
    public ParameterPoint? Continue(ReducedModel model, Matrix basis, IReadOnlyList<ParameterPoint> solved)
    {
        if (model.Box.Dimension > ProofBudget.MostParameters || model.Terms.Length > ProofBudget.MostTerms)
        {
            return GiveUp($"a proof takes at most {ProofBudget.MostParameters} parameters and {ProofBudget.MostTerms} terms");
        }

        if (open is null && model.Box.Dimension > 1
            && new ProofScout(pencil, model).NeedsMoreThan(budget.AffordableCells(model, solved.Count)))
        {
            return GiveUp(TooManyCells);
        }

        var whole = ProofCell.Whole(model.Box);
        var lower = new LowerModel(pencil, model, basis);
        open ??= [whole];
        ParameterPoint[] wanted = [.. Enumerable.Range(0, whole.Corners).Select(whole.Corner)];
        while (open.Count > 0)
        {
            if (!budget.SpendOnBounds(wanted.Length, model, solved.Count))
            {
                return GiveUp("a proof would take more factorizations than the full solves did");
            }

            foreach (ParameterPoint point in wanted)
            {
                if (!TryAddBound(lower, model, point))
                {
                    return solved.Contains(point) ? GiveUp($"the bound from below is too weak at {model.Box.Describe(point)}") : point;
                }
            }

            List<CellFinding> waiting = Refine(open, lower, model, solved.Count);
            if (Obstacle is not null)
            {
                return null;
            }

            open = [.. waiting.Select(finding => finding.Cell)];
            if (waiting.Find(finding => finding.Verdict == CellVerdict.Inaccurate) is { } inaccurate)
            {
                return inaccurate.Cell.Centre;
            }

            wanted = Spaced([.. waiting.Select(finding => finding.Corner!)], lower.Points, model.Axes);
        }

        return null;
    }

    /// <summary>Of the corners that ask for a bound, the furthest from all others, and those that are nearly as far.</summary>
    private static ParameterPoint[] Spaced(ParameterPoint[] asking, List<ParameterPoint> known, NaturalAxes axes)
    {
        if (asking.Length == 0)
        {
            return [];
        }

        double[] distances = Array.ConvertAll(asking, point => known.Min(other => axes.Distance(point, other)));
        double enough = SpacingShare * distances.Max();
        List<ParameterPoint> chosen = [];
        do
        {
            ParameterPoint furthest = asking[Array.IndexOf(distances, distances.Max())];
            chosen.Add(furthest);
            for (int k = 0; k < asking.Length; k++)
            {
                distances[k] = Math.Min(distances[k], axes.Distance(asking[k], furthest));
            }
        }
        while (distances.Max() > enough);
        return [.. chosen];
    }

    /// <summary>Adds a bound, and tests whether it confirms the reduced model's count at its own point.</summary>
    private bool TryAddBound(LowerModel lower, ReducedModel model, ParameterPoint point)
    {
        RitzModes modes = model.GuardedModes(point);
        return lower.Add(point, modes)
            && CellClaim.For(model, new ProofCell(point, point), modes) is { } claim
            && lower.FirstUnproved(claim, signs) is null;
    }

    /// <summary>
    /// Halves cells until each is proved, or waits for a bound or a solve. Returns those that wait, unless it meets an obstacle.
    /// </summary>
    private List<CellFinding> Refine(List<ProofCell> pending, LowerModel lower, ReducedModel model, int solves)
    {
        List<CellFinding> waiting = [];
        while (pending.Count > 0 && Obstacle is null)
        {
            if (!budget.SpendOnCells(pending.Count, model, solves))
            {
                GiveUp(TooManyCells);
                break;
            }

            CellFinding[] findings = pencil.Workers.Map(pending, cell => CellFinding.Examine(cell, model, lower, signs));
            pending = [];
            for (int k = 0; k < findings.Length && Obstacle is null; k++)
            {
                switch (findings[k].Verdict)
                {
                    case CellVerdict.TooLarge:
                        pending.AddRange(Halve(findings[k].Cell, model));
                        break;
                    case CellVerdict.NeedsSigns:
                        EstablishSigns(model);
                        pending.Add(findings[k].Cell);
                        break;
                    case CellVerdict.NeedsBound or CellVerdict.Inaccurate:
                        waiting.Add(findings[k]);
                        break;
                }
            }
        }

        return waiting;
    }

    private ProofCell[] Halve(ProofCell cell, ReducedModel model)
    {
        if (cell.Halves(model.Axes) is { } halves)
        {
            return halves;
        }

        GiveUp($"a factor jumps or cannot be enclosed, or the spectrum has no gap to count in, near {model.Box.Describe(cell.Centre)}");
        return [];
    }

    private void EstablishSigns(ReducedModel model)
    {
        signs ??= TermSigns.Establish(pencil, model);
        if (signs is null)
        {
            GiveUp("a term of the pencil could not be bounded by its energy");
        }
    }

    private ParameterPoint? GiveUp(string reason)
    {
        Obstacle ??= reason;
        return null;
    }
}
