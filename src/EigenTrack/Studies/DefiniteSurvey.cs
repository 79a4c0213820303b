using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Surrogates.Counting;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Studies;

/// <summary>
/// Makes sure that the B of a <see cref="ReciprocalModel"/> is definite between the full solves too. The weights for which a sum of terms
/// is definite form a convex set. So B is definite in a cell if it is so for every choice among the ends of its factors' ranges there, and
/// a semidefinite term needs only its worse end. A cell that fails is halved.
/// </summary>
internal sealed class DefiniteSurvey(Workbench bench, ReciprocalModel model, FullPencil pencil, ReducedModel reduced)
{
    /// <summary>The factorizations that a proof may take where they are cheap, and where they are dear.</summary>
    private const int CheapCounts = 400, DearCounts = 32;

    /// <summary>A term is semidefinite if no eigenvalue is below minus this, once its diagonal is scaled to 1.</summary>
    private const double Rounding = 1e-12;

    private readonly AffinePencil affine = pencil.Affine;
    private readonly Dictionary<int, int> signs = [];
    private readonly HashSet<ParameterPoint> checkedPoints = [];

    /// <summary>The factorizations that it took.</summary>
    public int Counts { get; private set; }

    private int Budget => pencil.IsCheap ? CheapCounts : DearCounts;

    /// <summary>Refuses a model whose B is not definite somewhere. Gives null if it has proved that B is, and else why not.</summary>
    public string? Run()
    {
        if (TryProve())
        {
            return null;
        }

        ExtremePoints.Of(reduced, pencil.IsCheap).ForEach(Check);
        return "the stiffness was shown to be definite at chosen points only";
    }

    private bool TryProve()
    {
        Queue<ProofCell> open = new([ProofCell.Whole(reduced.Box)]);
        while (open.TryDequeue(out ProofCell? cell))
        {
            if (affine.MassFactors.Enclose(cell.Parameters) is not { } factors || WorstWeights(factors) is not { } choices)
            {
                return false;
            }

            if (factors.All(factor => factor.Range.IsBounded) && choices.All(IsDefinite))
            {
                continue;
            }

            Array.ForEach([cell.Lower, cell.Upper, cell.Centre], Check);
            if (Halves(cell) is not { } halves)
            {
                return false;
            }

            Array.ForEach(halves, open.Enqueue);
        }

        return true;
    }

    /// <summary>It is cut across the axis that leaves the factors' ranges narrowest.</summary>
    private ProofCell[]? Halves(ProofCell cell)
    {
        double[] Radii(ProofCell part) => [.. affine.MassFactors.Enclose(part.Parameters)!.Select(factor => factor.Range.Radius)];
        double[] whole = Radii(cell);
        double Left(ProofCell part) => Radii(part).Zip(whole, (own, all) => own < all ? own / all : 1).Sum();
        ParameterPoint centre = cell.Centre;
        return Enumerable.Range(0, centre.Dimension)
            .Where(axis => cell.Lower[axis] < centre[axis] && centre[axis] < cell.Upper[axis])
            .OrderByDescending(axis => (cell.Upper[axis] - cell.Lower[axis]) / reduced.Box.Parameters[axis].Width)
            .Select(axis => (ProofCell[])
                [cell with { Upper = cell.Upper.With(axis, centre[axis]) }, cell with { Lower = cell.Lower.With(axis, centre[axis]) }])
            .MinBy(halves => halves.Sum(Left));
    }

    /// <summary>The choices among the ends of the ranges that must be tried; null if they are more than the budget has left.</summary>
    private List<double[]>? WorstWeights(Enclosure[] factors)
    {
        List<double[]> choices = [[]];
        foreach (var (term, range) in factors.Select(factor => factor.Range).Index())
        {
            int sign = range.Radius == 0 ? 1 : SignOf(term);
            double[] ends = sign == 0 ? [range.Lower, range.Upper] : [sign > 0 ? range.Lower : range.Upper];
            choices = [.. choices.SelectMany(choice => ends.Select(end => (double[])[.. choice, end]))];
            if (Counts + choices.Count > Budget)
            {
                return null;
            }
        }

        return choices;
    }

    /// <summary>1 or −1 for a semidefinite term, and 0 for any other.</summary>
    private int SignOf(int term)
    {
        if (!signs.TryGetValue(term, out int sign))
        {
            SymmetricMatrix matrix = affine.MassTerms[term];
            sign = Math.Sign(Enumerable.Range(0, matrix.Size).Sum(matrix.Diagonal));
            sign = bench.Eigensolver.IsSemidefinite(SymmetricMatrix.Combine([sign], [matrix]), Rounding, bench.Workers) ? sign : 0;
            signs[term] = sign;
            Counts++;
        }

        return sign;
    }

    private bool IsDefinite(double[] weights)
    {
        Counts++;
        SymmetricMatrix sum = SymmetricMatrix.Combine(weights, affine.MassTerms, bench.Workers);
        return bench.Eigensolver.CountNegative(ReciprocalModel.Softened(sum), bench.Workers) == 0;
    }

    private void Check(ParameterPoint point)
    {
        if (checkedPoints.Add(point) && !IsDefinite(affine.MassFactors.At(point)))
        {
            ReciprocalRun.RequireDefinite(bench, model, point);
        }
    }
}
