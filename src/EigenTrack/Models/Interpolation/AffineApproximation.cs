using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>The factors for the terms of some samples, with the largest error that the tests found, and where.</summary>
internal sealed record Interpolant(Factors Factors, double Error, ParameterPoint Worst);

/// <summary>Any model as a sum of factor × matrix, with the relative error that this adds to its eigenvalues.</summary>
internal sealed record AffineApproximation(AffinePencil Pencil, double Error, IReadOnlyList<string> Doubts)
{
    /// <summary>Errors are judged on the modes at the box's centre, each relative to its given size.</summary>
    public static AffineApproximation Of(
        Model model, ParameterBox box, Eigenpairs centre, double[] sizes, double tolerance, Workers workers)
    {
        if (model.Affine is { } exact)
        {
            return new AffineApproximation(exact, 0, []);
        }

        Pencil first = model.Assemble(box.Centre, workers);
        MatrixSamples Samples(SymmetricMatrix matrix, double[] scales) => new(matrix, centre.Vectors, scales, tolerance / 100, workers);
        MatrixSamples stiffness = Samples(first.Stiffness, sizes), mass = Samples(first.Mass, [.. sizes.Select(_ => 1.0)]);
        Interpolant[] fits = model is FiniteElementModel elements
            ?
            [
                new EmpiricalInterpolation(elements.Space, elements.Stiffness, box, stiffness, workers).Fit(tolerance),
                new EmpiricalInterpolation(elements.Space, elements.Mass, box, mass, workers).Fit(tolerance),
            ]
            : new PolynomialInterpolation(model, box, stiffness, mass, workers).Fit(first, tolerance);

        var worst = fits.MaxBy(fit => fit.Error)!;
        var pencil = new AffinePencil(fits[0].Factors, stiffness.TakeTerms(), fits[1].Factors, mass.TakeTerms())
        {
            HasDefiniteMass = model.HasDefiniteMass,
        };
        string doubt = FormattableString.Invariant($"The matrices could be interpolated only to {worst.Error:0.0e0} at ") +
            $"{box.Describe(worst.Worst)}. Narrow the box, or split it at any kink or jump. If the cause is rounding, " +
            "as in a very slender body or a program that writes few digits, raise surrogate.tolerance.";
        return new AffineApproximation(pencil, Math.Min(worst.Error + stiffness.Negligible, 0.1), worst.Error <= tolerance ? [] : [doubt]);
    }
}
