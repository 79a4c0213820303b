using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking;

namespace EigenTrack.Surrogates.Critical;

/// <summary>The labelled modes at one point, also those just outside the window, as the search for critical speeds keeps them.</summary>
internal sealed class SpeedSample
{
    /// <summary>
    /// A line is at rest below so many times a mode's error. A hinged blade has λ = 1.01 Ω², say, which nearer to zero could not be told
    /// from Ω².
    /// </summary>
    private const double RestErrors = 1000;

    /// <summary>That level's limits, as shares of the scale's floor. No mode that stays away from zero is below the floor.</summary>
    private const double LeastRest = 1e-6, MostRest = 0.5;

    /// <summary>A line below this share of the window's largest eigenvalue is at rest, whatever the floor is.</summary>
    private const double RoundingShare = 1e-14;

    private readonly Dictionary<int, Mode> modes = [];
    private readonly RelativeScale scale;
    private readonly double rounding;

    public SpeedSample(ParameterPoint point, PointModes found, RelativeScale scale, double tolerance)
    {
        Point = point;
        Doubt = found.Answer.Trust == Trust.Doubtful ? found.Answer.Warning : null;
        this.scale = scale;
        rounding = RoundingShare * found.Answer.Values.Select(value => Math.Abs(value.Eigenvalue)).DefaultIfEmpty().Max();
        foreach (var (k, value) in found.Modes.Index().Where(mode => mode.Item.Branch > 0))
        {
            // A rough mode outside the window must not excuse a careless search beside it.
            double error = found.IsInWindow(k) ? value.ErrorEstimate ?? 0 : Math.Min(value.ErrorEstimate ?? 0, tolerance);
            modes.TryAdd(value.Branch, new Mode(value, error, found.Gradients[k], found.IsInWindow(k)));
        }

        InWindow = [.. modes.Keys.Where(IsInWindow)];
    }

    public ParameterPoint Point { get; }

    /// <summary>Why the answer here is doubtful, if it is.</summary>
    public string? Doubt { get; }

    public int[] InWindow { get; }

    public bool Has(int branch) => modes.ContainsKey(branch);

    public bool IsInWindow(int branch) => modes.GetValueOrDefault(branch)?.IsInWindow == true;

    public Detuning Detuning(int branch, OrderLine line)
    {
        Mode mode = modes[branch];
        double level = line.At(Point[line.Axis]);
        double rest = scale.Floor * Math.Clamp(RestErrors * mode.RelativeError, LeastRest, MostRest);
        return new Detuning(
            mode.Eigenvalue - level, Math.Max(Math.Abs(mode.Eigenvalue), level), mode.RelativeError * scale.Of(mode.Eigenvalue),
            IsAtRest: level <= Math.Max(rest, rounding));
    }

    /// <summary>The detuning's derivatives by the parameters; null where the branch has none.</summary>
    public double[]? Gradient(int branch, OrderLine line)
    {
        double[]? gradient = modes[branch].Gradient?.ToArray();
        gradient?[line.Axis] -= line.SlopeAt(Point[line.Axis]);
        return gradient;
    }

    public TrackingEvent Critical(int branch, OrderLine line) =>
        new(EventKind.Critical, Point, branch, null, modes[branch].Eigenvalue, null)
        {
            Order = line.Order,
            Whirl = modes[branch].Value.Whirl,
        };

    private sealed record Mode(BranchValue Value, double RelativeError, double[]? Gradient, bool IsInWindow)
    {
        public double Eigenvalue => Value.Eigenvalue;
    }
}
