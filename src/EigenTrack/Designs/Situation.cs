using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;

namespace EigenTrack.Designs;

/// <summary>
/// The parameters and the modes at one point, in the window's units. They are tangents, so that one expression of them gives a goal's
/// value, its derivatives and its error.
/// </summary>
internal sealed class Situation
{
    private readonly int[] places;
    private readonly Quantity quantity;

    /// <param name="point">Where.</param>
    /// <param name="found">The modes there.</param>
    /// <param name="places">For each mode of the <see cref="Vocabulary"/>, its place among those, or −1.</param>
    /// <param name="quantity">The window's.</param>
    /// <param name="parameterSlope">How fast each parameter moves, if any does.</param>
    /// <param name="modeSlope">The same for the modes that were found.</param>
    public Situation(
        ParameterPoint point, PointModes found, int[] places, Quantity quantity,
        Func<int, double?>? parameterSlope = null, Func<int, double?>? modeSlope = null)
    {
        (Point, Found, this.places, this.quantity) = (point, found, places, quantity);
        Modes = [.. found.Modes.Select((mode, k) => new Tangent(quantity.Of(mode.Eigenvalue), modeSlope?.Invoke(k)))];
        Variables =
        [
            .. Enumerable.Range(0, point.Dimension).Select(axis => new Tangent(point[axis], parameterSlope?.Invoke(axis))),
            .. places.Select(place => place < 0 ? new Tangent(double.NaN) : Modes[place]),
        ];
    }

    public ParameterPoint Point { get; }

    public PointModes Found { get; }

    /// <summary>The values of those that were found, with the ones in the window first.</summary>
    public Tangent[] Modes { get; }

    /// <summary>The same modes' eigenvalues, which unlike frequencies go on below zero.</summary>
    public IEnumerable<Tangent> Eigenvalues => Found.Modes.Select((mode, k) => new Tangent(mode.Eigenvalue, EigenvalueSlope?.Invoke(k)));

    /// <summary>What formulas read: the parameters, and then the vocabulary's modes, which are NaN where they are out of sight.</summary>
    public Tangent[] Variables { get; }

    public Tangent[] Inside => Modes[..Found.Answer.Branches.Length];

    public Tangent[] Outside => Modes[Found.Answer.Branches.Length..];

    private Func<int, double?>? EigenvalueSlope { get; init; }

    /// <summary>Whether a mode of the vocabulary is in the window.</summary>
    public bool Shows(int mode) => Found.IsInWindow(places[mode]);

    public int BranchOf(int mode) => places[mode] < 0 ? 0 : Found.Modes[places[mode]].Branch;

    public Tangent ValueOf(int mode) => Variables[Point.Dimension + mode];

    /// <summary>The same as one parameter starts to move at a rate. A mode that has no derivative stands still.</summary>
    public Situation Moving(int axis, double rate)
    {
        double? Slope(int mode) => rate * Found.Gradients[mode]?[axis];
        return new Situation(
            Point, Found, places, quantity, other => other == axis ? rate : null,
            mode => Slope(mode) * quantity.SlopeAt(Found.Modes[mode].Eigenvalue))
        {
            EigenvalueSlope = Slope,
        };
    }

    /// <summary>
    /// How far the modes' estimated errors can move a function, to first order. Null if the surrogate gives no estimates.
    /// </summary>
    public double? ErrorOf(Func<Situation, Tangent> function)
    {
        double sum = 0;
        foreach (var (mode, value) in Found.Modes.Index())
        {
            if (value.ErrorEstimate * Found.Answer.Scale?.Of(value.Eigenvalue) is not { } error)
            {
                return null;
            }

            double change = quantity.Of(value.Eigenvalue + error) - Modes[mode].Value;
            sum += Math.Abs(function(new Situation(Point, Found, places, quantity, null, k => k == mode ? change : null)).Slope ?? 0);
        }

        return double.IsFinite(sum) ? sum : null;
    }
}
