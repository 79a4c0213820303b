using EigenTrack.Eigensolvers;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;

namespace EigenTrack.Studies;

/// <summary>Refuses more points than the memory holds with their eigenvalues, before the work on them begins.</summary>
internal sealed class PointBudget
{
    /// <summary>The rest is left to the model, the surrogate and the garbage collector.</summary>
    private const double MemoryShare = 0.65;

    /// <summary>What the runtime needs for itself, however small the memory. Left less, it may crash and not throw.</summary>
    private const double RuntimeBytes = 24 << 20;

    /// <summary>So few points are not worth a count of their eigenvalues, which may cost a full solve.</summary>
    private const int FewPoints = 4096;

    /// <summary>A coordinate is held in the caller's list, and in the point.</summary>
    private const int BytesPerCoordinate = 2 * sizeof(double);

    private readonly Lazy<int> rows;
    private readonly Lazy<long> most;

    private PointBudget(ParameterBox box, Func<int> countRows, Func<double, double> bytesPerPoint)
    {
        rows = new(countRows);
        double room = MemoryShare * (MemoryBudget.Available - RuntimeBytes);
        most = new(() => (long)Math.Max(FewPoints, room / (bytesPerPoint(rows.Value) + (BytesPerCoordinate * box.Dimension))));
    }

    /// <summary>A point and its answer, with a value for each row. Without a guarded certificate, each may have a warning too.</summary>
    public static PointBudget ForAnswers(Outcome outcome, bool withGradients = false)
    {
        const int Answer = 160, Warning = 400, Value = 32, Name = 96, Gradient = 40;
        int names = Name * outcome.Names.All.Count, gradient = withGradients ? Gradient + (sizeof(double) * outcome.Box.Dimension) : 0;
        bool mayWarn = !outcome.Certified || IsPublished(outcome);
        return new(outcome.Box, () => MostRows(outcome), rows => Answer + names + (mayWarn ? Warning : 0) + ((Value + gradient) * rows));
    }

    /// <summary>A point, its request and its entry among the solved ones. The first point tells how many rows to expect.</summary>
    public static PointBudget ForSolves(Workbench bench, ParameterPoint first)
    {
        const int Entry = 200;
        var request = new SolveRequest(first, bench.Study.Spectrum);
        return new(bench.Study.Box, () => bench.Solver.SolveOne(request).Count, rows => Entry + (sizeof(double) * rows));
    }

    /// <summary>Mostly the archive in which a point is stored. The paper's reference labels keep each point's overlaps too.</summary>
    public static PointBudget ForValidation(Outcome outcome)
    {
        const int Stored = 900, Value = 48;
        int overlap = IsPublished(outcome) ? sizeof(double) : 0;
        return new(outcome.Box, () => MostRows(outcome), rows => Stored + (Value * rows) + (overlap * rows * rows));
    }

    public void Require(int points)
    {
        if (points > FewPoints && points > most.Value)
        {
            throw new InputException(
                $"{points} points, with about {rows.Value} eigenvalue{(rows.Value == 1 ? "" : "s")} each, are too many for the " +
                $"{(long)MemoryBudget.Available >> 20} MB of memory here. Take at most {most.Value} at a time.");
        }
    }

    private static bool IsPublished(Outcome outcome) => outcome.Question.Tracking.Method == TrackingMethod.Published;

    private static int MostRows(Outcome outcome) => outcome.History.Points.Max(point => point.Eigenvalues.Length);
}
