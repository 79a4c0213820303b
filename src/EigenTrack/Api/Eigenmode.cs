using EigenTrack.Dense;

namespace EigenTrack;

/// <summary>An eigenvalue with its eigenvector.</summary>
public sealed class Eigenmode
{
    internal Eigenmode(int? branch, double eigenvalue, ComplexMatrix shapes, int column)
    {
        (Branch, Eigenvalue) = (branch, eigenvalue);
        (Shape, ImaginaryShape) = (shapes.Real.Column(column).ToArray(), shapes.Imaginary?.Column(column).ToArray());
    }

    /// <summary>As in <see cref="BranchValue.Branch"/>; null after a plain solve, which knows no branches.</summary>
    public int? Branch { get; }

    /// <summary>λ.</summary>
    public double Eigenvalue { get; }

    /// <inheritdoc cref="BranchValue.Frequency"/>
    public double Frequency => Quantity.Frequency.Of(Eigenvalue);

    /// <inheritdoc cref="BranchValue.Whirl"/>
    public Whirl Whirl { get; internal init; }

    /// <summary>After a plain solve, the relative error that rounding may have left in λ, measured on its shape; otherwise null.</summary>
    public double? RoundingError { get; internal init; }

    /// <summary>u, scaled so that uᴴBu = 1; or its real part, if it is complex. The array is the caller's own.</summary>
    public double[] Shape { get; }

    /// <summary>The imaginary part of u; null if the problem's shapes are real.</summary>
    public double[]? ImaginaryShape { get; }
}
