using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

/// <summary>The surrogate on a square lattice over two parameters, the first of which varies fastest.</summary>
internal sealed record Surface(int Side, ParameterPoint[] Points, Answer[] Answers)
{
    private const int LargeBasis = 200;

    private const int FineSide = 33, CoarseSide = 21;

    /// <summary>Whether the basis is so large that a fine lattice of points would delay the report.</summary>
    public static bool IsDear(Outcome outcome) => outcome.Greedy is [.., { BasisSize: > LargeBasis }];

    public static Surface Sample(Outcome outcome, Workers workers)
    {
        int side = IsDear(outcome) ? CoarseSide : FineSide;
        ParameterPoint[] lattice = [.. UnitPoint.Lattice(2, side).Select(outcome.Box.FromUnit)];
        return new Surface(side, lattice, workers.Map(lattice, outcome.Surrogate.Check));
    }
}
