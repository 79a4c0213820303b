using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// Tells for a few probes that a proof is out of reach. Around some scattered points it takes a cell of the least size that the proof
/// could afford throughout the box, and asks whether the reduced model itself bears out a <see cref="CellClaim"/> there.
/// </summary>
internal sealed class ProofScout(FullPencil pencil, ReducedModel model)
{
    /// <summary>Cells differ in size across the box, so a few points may mislead.</summary>
    private const int Points = 12;

    /// <summary>A cell that fails takes two or more. So if over half fail, the proof does; this leaves a margin for chance.</summary>
    private const int FewestFailing = 8;

    private TermSigns GuessedSigns => field ??= TermSigns.Guess(pencil, model);

    /// <summary>Whether the box, cut evenly into so many cells, is too coarse at most of the points.</summary>
    public bool NeedsMoreThan(double cells)
    {
        int halvings = (int)Math.Ceiling(Math.Log2(Math.Max(cells, 1)));
        return !Scatter.Points(model.Box.Dimension, Points, seed: 0)
            .Where(unit => MayHold(CellAround(model.Axes.FromUnit(unit), halvings))).Skip(Points - FewestFailing).Any();
    }

    private ProofCell CellAround(ParameterPoint point, int halvings)
    {
        var cell = ProofCell.Whole(model.Box);
        for (int done = 0; done < halvings && cell.Halves(model.Axes) is [var lower, var upper]; done++)
        {
            cell = Enumerable.Range(0, point.Dimension).All(axis => point[axis] <= lower.Upper[axis]) ? lower : upper;
        }

        return cell;
    }

    private bool MayHold(ProofCell cell)
    {
        if (CellClaim.For(model, cell, model.GuardedModes(cell.Centre)) is not { } claim)
        {
            return false;
        }

        TermSigns? signs = claim.IsLinear ? null : GuessedSigns;
        return Enumerable.Range(0, cell.Corners).All(corner => claim.HasEnoughBelow(corner, signs) && claim.IsPlausible(corner, signs));
    }
}
