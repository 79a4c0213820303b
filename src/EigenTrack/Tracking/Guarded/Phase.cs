using System.Numerics;

namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// The factor exp(2πi · Turns), up to which a mode shape is arbitrary. For real shapes it is a sign: no turn, or half of one. Tracking
/// only adds phases along paths. The model measures them, and applies them.
/// </summary>
internal readonly record struct Phase(double Turns)
{
    public static Phase None => default;

    public static Phase HalfTurn => new(0.5);

    /// <summary>The phase that turns this number into a positive one.</summary>
    public static Phase Undoing(Complex number) =>
        number.Imaginary != 0 ? Wrapped(-number.Phase / Math.Tau) : number.Real < 0 ? HalfTurn : None;

    public static Phase operator +(Phase a, Phase b) => Wrapped(a.Turns + b.Turns);

    public static Phase operator -(Phase phase) => Wrapped(-phase.Turns);

    private static Phase Wrapped(double turns) => new(turns - Math.Floor(turns));
}
