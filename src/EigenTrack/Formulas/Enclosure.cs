namespace EigenTrack.Formulas;

/// <summary>
/// All that a function can be in a small box, whose coordinates t run from −1 to 1: it lies within Radius of Centre + Slopes · t, and
/// in Range. This is affine arithmetic. For a smooth formula the radius shrinks with the square of the box, and for a linear one it is 0.
/// </summary>
internal sealed class Enclosure
{
    private readonly double[] slopes;

    /// <summary>Slopes that are not given are 0. The limits are what else is known of the range.</summary>
    public Enclosure(double centre, double[] slopes, double radius, Interval? limits = null)
    {
        double reach = radius + slopes.Sum(Math.Abs);
        Range = Interval.Around([centre - reach, centre + reach]).Within(limits ?? Interval.Everything);

        // Across a kink, a jump or a wide box, the plain range is the better description.
        bool plain = !(radius <= Range.Radius && double.IsFinite(centre + reach));
        Centre = !plain ? centre : Range.IsBounded ? Range.Middle : 0;
        Radius = plain ? Range.Radius : radius;
        this.slopes = plain ? [] : slopes;
    }

    public double Centre { get; }

    public double Radius { get; }

    public Interval Range { get; }

    private double Reach => Radius + slopes.Sum(Math.Abs);

    public static implicit operator Enclosure(double constant) => new(constant, [], 0);

    public static Enclosure operator +(Enclosure a, Enclosure b) =>
        new(a.Centre + b.Centre, Mixed(1, a, 1, b), a.Radius + b.Radius, a.Range + b.Range);

    public static Enclosure operator -(Enclosure a, Enclosure b) => a + (-1 * b);

    public static Enclosure operator *(Enclosure a, Enclosure b)
    {
        double radius = (Math.Abs(a.Centre) * b.Radius) + (Math.Abs(b.Centre) * a.Radius) + (a.Reach * b.Reach);
        return new Enclosure(a.Centre * b.Centre, Mixed(b.Centre, a, a.Centre, b), radius, a.Range * b.Range);
    }

    public static Enclosure operator /(Enclosure a, Enclosure b) => a * UnaryFunction.Power(-1).Enclose(b);

    /// <summary>A function of which only the range is known.</summary>
    public static Enclosure Of(Interval range) => new(0, [], double.PositiveInfinity, range);

    /// <summary>The quantity that goes from one value to another as the given coordinate goes from −1 to 1.</summary>
    public static Enclosure Along(int axis, double from, double to)
    {
        var slopes = new double[axis + 1];
        slopes[axis] = (to - from) / 2;
        return new Enclosure((from + to) / 2, slopes, 0, Interval.Around([from, to]));
    }

    public double Slope(int axis) => axis < slopes.Length ? slopes[axis] : 0;

    /// <summary>The linear part at a corner of the box. Bit k of the corner's number says whether coordinate k is 1 or −1.</summary>
    public double AtCorner(int corner)
    {
        double value = Centre;
        for (int axis = 0; axis < slopes.Length; axis++)
        {
            value += (corner >> axis & 1) == 1 ? slopes[axis] : -slopes[axis];
        }

        return value;
    }

    /// <summary>value + slope · (this − origin), give or take the error, and within the limits.</summary>
    public Enclosure Mapped(double origin, double value, double slope, double error, Interval limits) =>
        new(value + (slope * (Centre - origin)), Mixed(slope, this, 0, this), (Math.Abs(slope) * Radius) + error, limits);

    public Enclosure Within(Interval limits) => new(Centre, slopes, Radius, Range.Within(limits));

    private static double[] Mixed(double weightA, Enclosure a, double weightB, Enclosure b)
    {
        var mixed = new double[Math.Max(a.slopes.Length, b.slopes.Length)];
        for (int axis = 0; axis < mixed.Length; axis++)
        {
            mixed[axis] = (weightA * a.Slope(axis)) + (weightB * b.Slope(axis));
        }

        return mixed;
    }
}
