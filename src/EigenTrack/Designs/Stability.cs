using EigenTrack.Formulas;
using EigenTrack.Studies;
using static System.FormattableString;

namespace EigenTrack.Designs;

/// <summary>
/// With a window in hertz, no eigenvalue may be negative. Such a mode has left the window through zero and lies in no band, but the
/// structure has buckled.
/// </summary>
/// <param name="outcome">What is designed.</param>
/// <param name="size">That of the window's values.</param>
internal sealed class Stability(Outcome outcome, double size) : Demand
{
    public override bool GoesWithoutSaying => true;

    public override Tangent[] Functions(Situation situation) =>
        [Lowest(situation) / new Tangent(outcome.Spectrum.Quantity.ToEigenvalue(size))];

    public override GoalValue Assess(Situation situation) => new("stay stable", Lowest(situation).Value >= 0);

    public override IEnumerable<string> Warnings(Situation situation, bool wantsMore) => Lowest(situation).Value is < 0 and double lowest
        ? [Invariant($"The model is unstable at this point: it has the eigenvalue {lowest:G6}, which has no frequency.")]
        : [];

    /// <summary>The lowest eigenvalue if that is negative, beyond a rigid mode's rounding. A stable model sets no limit.</summary>
    private Tangent Lowest(Situation situation)
    {
        // Only a window that starts above zero leaves rigid modes outside.
        double zero = outcome.Spectrum.Lower > 0 ? -Instability.RoundedZero * (situation.Found.Answer.Scale?.Floor ?? 0) : 0;
        IEnumerable<Tangent> outside = situation.Eigenvalues.Skip(situation.Inside.Length);
        return outside.Where(mode => mode.Value < zero).Append(NoLimit).MinBy(mode => mode.Value);
    }
}
