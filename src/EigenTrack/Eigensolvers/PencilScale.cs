using System.Runtime.CompilerServices;

namespace EigenTrack.Eigensolvers;

/// <summary>The magnitudes of a pencil's eigenvalues, read from its entries. They stand in for every absolute tolerance.</summary>
internal sealed class PencilScale
{
    private const double Epsilon = Rounding.Epsilon;

    private readonly Pencil pencil;
    private readonly double stiffest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PencilScale(Pencil pencil)
    {
        this.pencil = pencil;
        (int[] starts, int[] rows, double[] values) =
            (pencil.Stiffness.Pattern.ColumnStarts, pencil.Stiffness.Pattern.Rows, pencil.Stiffness.Values);
        double[] couplings = new double[pencil.Size];
        double stiffness = 0, mass = 0, smallest = double.PositiveInfinity, largest = 0;
        for (int j = 0; j < pencil.Size; j++)
        {
            for (int p = starts[j] + 1; p < starts[j + 1]; p++)
            {
                couplings[j] += Math.Abs(values[p]);
                couplings[rows[p]] += Math.Abs(values[p]);
            }

            // Only what can cancel causes rounding: a penalty on the diagonal does not.
            double a = Math.Abs(values[starts[j]]), b = pencil.Mass.Diagonal(j);
            double cancelling = a == 0 ? couplings[j] : Math.Min(a, couplings[j]);
            stiffness += cancelling;
            mass += b;
            if (b > 0)
            {
                smallest = a > 0 ? Math.Min(smallest, a / b) : smallest;
                largest = Math.Max(largest, (a + couplings[j]) / b);
                stiffest = Math.Max(stiffest, cancelling / b);
            }
        }

        Typical = stiffness > 0 && mass > 0 ? stiffness / mass : double.IsFinite(smallest) ? smallest : 1;
        Ceiling = 1e10 * Math.Max(largest, Typical);
    }

    /// <summary>The size of the eigenvalues in the middle of the spectrum.</summary>
    public double Typical { get; }

    /// <summary>Eigenvalues beyond this cannot be told from the infinite ones of a singular mass.</summary>
    public double Ceiling { get; }

    /// <summary>A generous bound on how far rounding moves an eigenvalue near this value.</summary>
    public double Margin(double value) => (1e-8 * Math.Abs(value)) + (1e3 * Epsilon * Typical);

    /// <summary>The same, allowing for a light, stiff part of the model as far as a window of this width can afford to.</summary>
    public double Margin(double value, double width) => Math.Max(Margin(value), Math.Min(100 * Epsilon * stiffest, 1e-3 * width));

    /// <summary>How far below zero a file's digits may have put a rigid-body mode, as far as a window of this width can afford.</summary>
    public double ZeroMargin(double width) => Math.Min(10 * RigidModes.Allowance(pencil) * stiffest, RigidModes.Separation * width);

    /// <summary>How far rounding may have moved the eigenvalue of this vector, found among others as large as the reach.</summary>
    public double Uncertainty(ReadOnlySpan<double> vector, double reach) =>
        Epsilon * ((16 * Rounding.SumOfTerms(pencil.Stiffness, vector)) + (64 * reach));
}
