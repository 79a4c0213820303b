using EigenTrack.Eigensolvers;
using EigenTrack.Storage;

namespace EigenTrack.Tracking.Guarded;

/// <summary>The wanted part of the spectrum, with a <em>guard band</em> above it into which the full solves reach.</summary>
/// <param name="Spectrum">What is wanted.</param>
/// <param name="Zero">What counts as small.</param>
/// <param name="Typical">The size of the eigenvalues in a window that is given by its <em>borders</em>, a lower and an upper value.</param>
/// <param name="Rounding">The relative distance within which an eigenvalue is on a border, or equal to the last wanted one.</param>
/// <param name="Guard">The guard band's width, as a share of the size of the window's eigenvalues.</param>
internal sealed record GuardedWindow(Spectrum Spectrum, ZeroLevel Zero, double Typical, double Rounding, double Guard)
{
    /// <summary>Wide enough for a few solves to cover a box, and narrow enough to add little to each.</summary>
    public const double UsualGuard = 0.3;

    /// <summary>Format 1 stores no slack at the window's borders. It was this share of the typical eigenvalue.</summary>
    private const double SlackInFormat1 = 1e-12;

    /// <summary>The floor of the x of a <see cref="Reciprocal"/>, as a share of the last that is wanted.</summary>
    private const double ReciprocalFloor = 0.1;

    /// <summary>Where all those vanish, this share of the typical one keeps the floor positive.</summary>
    private const double LeastReciprocalFloor = 1e-20;

    /// <summary>Of the x of a <see cref="Reciprocal"/>, only unwanted ones come near zero. So their floor needs no survey.</summary>
    public ZeroLevel Zero
    {
        get => Spectrum.Reciprocal is null ? field
            : Spectrum.IsWindow ? new ZeroLevel(ReciprocalFloor * Typical, Slack: 0)
            : new ZeroLevel(LeastReciprocalFloor * Typical, Slack: 0) { Neighbour = Spectrum.Count - 1, FloorShare = ReciprocalFloor };
        init;
    } = Zero;

    /// <summary>The width of a guard band below the window. It is infinite if the model holds the spectrum from its lower end.</summary>
    public double LowerGuard { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it is <em>interior</em>: the model knows only the modes in it and in the guard bands on its two sides.</summary>
    public bool IsInterior => double.IsFinite(LowerGuard);

    /// <summary>How many of the lowest eigenvalues it takes to place the window at a point.</summary>
    public int ValuesNeeded => Math.Max(Spectrum.Count, Zero.Neighbour + 1);

    /// <summary>Format 1 has one floor for the whole box, and always the usual guard.</summary>
    public static GuardedWindow Load(Archive archive) => new(
        new Spectrum(archive.Number("lower"), archive.Number("upper"), archive.Integer("count")) { Reciprocal = Reciprocal.In(archive) },
        archive.Has("zero")
            ? ZeroLevel.Load(archive.Child("zero"))
            : new ZeroLevel(archive.Number("floor"), SlackInFormat1 * archive.Number("typical")),
        archive.Number("typical"),
        archive.Number("rounding"),
        archive.OptionalNumber("guard") ?? UsualGuard)
    {
        LowerGuard = archive.OptionalNumber("lower_guard") ?? double.PositiveInfinity,
    };

    public Archive Save() => Reciprocal.SaveIn(new Archive(), Spectrum.Reciprocal)
        .With("lower", Spectrum.Lower).With("upper", Spectrum.Upper).With("count", Spectrum.Count)
        .With("zero", Zero.Save()).With("typical", Typical).With("rounding", Rounding).With("guard", Guard)
        .With("lower_guard", LowerGuard);

    /// <summary>The window at a point with these lowest eigenvalues.</summary>
    public LocalWindow At(double[] values)
    {
        double neighbour = Zero.NeighbourIn(values);
        var scale = new RelativeScale(Math.Max(Zero.Least, Zero.FloorShare * neighbour));
        double top = Spectrum.IsWindow ? Spectrum.Upper : LastWanted(values);
        double size = Math.Max(scale.Of(top), Spectrum.IsWindow ? Typical : neighbour);
        return new LocalWindow(Spectrum.Lower, top, size, Guard * size, scale, Rounding, Zero.Slack + (Zero.RigidShare * neighbour))
        {
            LowerGuard = LowerGuard,
        };
    }

    private double LastWanted(double[] values) => values.Length == 0 ? 0 : values[Math.Min(Spectrum.Count, values.Length) - 1];
}
