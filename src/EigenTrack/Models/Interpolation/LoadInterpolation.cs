using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models.Prestress;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Interpolates the shapes of some <see cref="WeightedMatrix"/> by polynomials. Their weights stay exact, so a speed or the size of a load
/// adds no degree.
/// </summary>
/// <param name="box">The parameters.</param>
/// <param name="scale">The matrix by whose diagonal the entries are scaled.</param>
/// <param name="modes">The modes on which errors are judged.</param>
/// <param name="aim">The relative error that each sum may have.</param>
/// <param name="workers">For the assemblies.</param>
internal sealed class LoadInterpolation(ParameterBox box, SymmetricMatrix scale, Matrix modes, double aim, Workers workers)
{
    /// <summary>What the samples drop adds to the error too, and must be small beside the aim.</summary>
    private const double AimPerNegligible = 10;

    /// <summary>A weight's largest value is sought at so many points, among them corners.</summary>
    private const int SampledPoints = 64;

    private static readonly SymmetricMatrix One = SymmetricMatrix.Identity(1);

    /// <summary>One for each part so far, with its whole error.</summary>
    public List<Interpolant> Fits { get; } = [];

    /// <summary>The error in each mode's uᵀ(Σ weight · shape)u is relative to its given size.</summary>
    public InterpolatedPart[] Fit(WeightedMatrix[] sum, double[] sizes) =>
        Array.ConvertAll(sum, each => Fit(each, sizes, aim / sum.Length));

    private InterpolatedPart Fit(WeightedMatrix matrix, double[] sizes, double ownAim)
    {
        var weight = new FormulaFactors(box, [matrix.Weight]);
        double largest = Scatter.Points(box.Dimension, SampledPoints, seed: 0).Max(unit => Math.Abs(weight.At(box.FromUnit(unit))[0]));
        double[] sizesOfShape = Array.ConvertAll(sizes, size => size / (largest > 0 ? largest : 1));
        var samples = new MatrixSamples(scale, modes, sizesOfShape, ownAim / AimPerNegligible, workers) { MayVanish = true };
        var ofOne = new MatrixSamples(One, Matrix.Identity(1), [1], ownAim, workers);

        // A stress is rational in the moduli and the lengths, and so is smooth in their logarithms.
        ParameterBox axes = box.WithWideRangesLogarithmic;
        var model = new ShapeModel(matrix);
        var polynomials = new PolynomialInterpolation(model, axes, samples, ofOne, workers)
        {
            MostDegree = PolynomialInterpolation.HighestDegree,
        };
        Interpolant fit = polynomials.Fit(model.Assemble(axes.Centre, workers), ownAim).Stiffness;
        Fits.Add(fit with { Error = fit.Error + samples.Negligible });
        return new InterpolatedPart(matrix.Weight, fit.Factors, samples.TakeTerms());
    }

    /// <summary>The shape in a stiffness's place, beside a mass that is the number 1.</summary>
    private sealed class ShapeModel(WeightedMatrix matrix) : Model
    {
        public override bool IsCostly => true;

        public override Pencil Assemble(ParameterPoint point, Workers workers) => new(matrix.Shape(point, workers), One);
    }
}
