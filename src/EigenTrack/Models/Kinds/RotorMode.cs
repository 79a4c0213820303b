using EigenTrack.Dense;

namespace EigenTrack.Models.Kinds;

/// <summary>What a rotor's matrices say of a mode's displacements u.</summary>
/// <param name="Mass">uᴴM u.</param>
/// <param name="Lift">uᴴ(iG)u / (ω uᴴM u), which is the share of ω² that G adds to uᴴK u / uᴴM u.</param>
internal readonly record struct RotorMode(double Mass, double Lift)
{
    /// <summary>A smaller lift may be what rounding has mixed into a mode from one that whirls.</summary>
    private const double LeastLift = 1e-9;

    /// <summary>From each mode's ω², its vector, and what the Hermitian forms of iG and of M make of that vector.</summary>
    public static RotorMode[] Of(IEnumerable<double> eigenvalues, Matrix vectors, Matrix gyroscopic, Matrix inertial) =>
    [
        .. eigenvalues.Select((eigenvalue, mode) =>
        {
            double mass = Vectors.Dot(vectors.Column(mode), inertial.Column(mode));
            return new RotorMode(mass, Vectors.Dot(vectors.Column(mode), gyroscopic.Column(mode)) / (Math.Sqrt(eigenvalue) * mass));
        }),
    ];

    /// <summary>The sign of a lift, if that is larger than the relative error of its mode's eigenvalue.</summary>
    public static Whirl WhirlOf(double lift, double? error) =>
        !(Math.Abs(lift) > Math.Max(LeastLift, error ?? 0)) ? Whirl.None : lift > 0 ? Whirl.Forward : Whirl.Backward;

    /// <summary>A copy of the modes' vectors, or of their coordinates in a basis, that is scaled to uᴴM u = 1.</summary>
    public static Matrix Normalised(Matrix vectors, RotorMode[] modes)
    {
        Matrix scaled = vectors.Copy();
        for (int mode = 0; mode < modes.Length; mode++)
        {
            // A mode of massless gyroscopic unknowns alone keeps its unit energy.
            Vectors.Scale(scaled.Column(mode), modes[mode].Mass > 0 ? 1 / Math.Sqrt(modes[mode].Mass) : 1);
        }

        return scaled;
    }
}
