using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;

namespace EigenTrack.Models.Interpolation;

/// <summary>Any model as a sum of factor × matrix, with the relative error that this adds to its eigenvalues.</summary>
internal sealed record AffineApproximation(AffinePencil Pencil, double Error, IReadOnlyList<string> Doubts)
{
    /// <summary>A smaller error is put down to a kink or to lost digits, and a larger one to a jump.</summary>
    private const double SmallestJump = 1e-3;

    /// <summary>
    /// Starts from the pencil at the centre of a box with even axes. Errors are judged on the modes there, each relative to its given size.
    /// The progress is a number of assemblies.
    /// </summary>
    public static AffineApproximation Of(
        Model model, ParameterBox box, Pencil first, Eigenpairs centre, double[] sizes, double tolerance, Workers workers,
        Action<int>? progress = null)
    {
        if (model.Affine is { } exact)
        {
            return new AffineApproximation(exact, 0, []);
        }

        if (model is PeriodicModel periodic)
        {
            // The phases are left out of the interpolation. For a real E, uᴴE u is the sum of what u's two parts give.
            Matrix[] parts = periodic.Waves.Unfold(centre.Vectors, box.Centre).Parts;
            Eigenpairs unfolded = centre with { Vectors = Matrix.Join(parts[0].Rows, parts) };
            AffineApproximation whole = Of(
                periodic.Whole, box, periodic.Whole.Assemble(box.Centre, workers), unfolded, [.. parts.SelectMany(_ => sizes)], tolerance,
                workers, progress);
            return whole with { Pencil = FoldedInterpolant.Of(periodic, box, whole.Pencil, workers) };
        }

        if (new PrestressInterpolation(model, centre, sizes, tolerance, workers, progress).Fit() is { } loaded)
        {
            return loaded;
        }

        var fit = new Fit(model, box, first, centre, sizes, tolerance, workers);
        return model is FiniteElementModel elements ? fit.Empirical(elements, progress) : fit.Polynomial();
    }

    /// <summary>Why interpolation fails, and what helps.</summary>
    public static string Doubt(double error, string place) =>
        FormattableString.Invariant(
            $"The matrices could be interpolated only to a relative {error:0.0e0} in the eigenvalues, at {place}. ") +
        (error < SmallestJump
            ? FormattableString.Invariant(
                $"If that is enough, set surrogate.tolerance = {Rounding.ToleranceAbove(error):0e0}. ") +
                "Otherwise split the range at a kink, or have a program write more digits."
            : "Split the range where the model jumps or has a kink, or where a program changes the order of its unknowns.");

    /// <summary>What both ways of interpolating share: their aim, their samples, and the verdict on their error.</summary>
    private sealed class Fit(
        Model model, ParameterBox box, Pencil first, Eigenpairs centre, double[] sizes, double tolerance, Workers workers)
    {
        // The reduced model's error adds to this one, so a fifth of the tolerance is aimed at, and half is accepted.
        private const double TolerancePerAim = 5;
        private const double TolerancePerAccepted = 2;

        /// <summary>What the samples drop adds to the error too, and must be small beside the aim.</summary>
        private const double AimPerNegligible = 100;

        /// <summary>No more is added to the estimate. The doubt gives the whole error.</summary>
        private const double LargestError = 0.1;

        /// <summary>Over many decades a model is either a polynomial of low degree, or smooth only in the logarithm.</summary>
        private const int LowDegree = 16;

        private readonly ParameterBox wide = box.WithWideRangesLogarithmic;

        /// <summary>Then B holds the stiffness, and the diagonal of A may be zero or mere rounding, which gives no scale.</summary>
        private bool IsReciprocal => model is ReciprocalModel or NegatedModel;

        private double Aim => tolerance / TolerancePerAim;

        /// <summary>Entries are scaled by those at the geometric centre, from which neither end of a wide range is far.</summary>
        private Pencil Middle => field ??= CentreOf(wide);

        public AffineApproximation Empirical(FiniteElementModel elements, Action<int>? progress)
        {
            MatrixSamples stiffness = StiffnessSamples(), mass = MassSamples();
            var fits = new PencilInterpolant(
                new EmpiricalInterpolation(elements.Space, elements.Form.Stiffness, box, stiffness, workers, progress).Fit(Aim),
                new EmpiricalInterpolation(elements.Space, elements.Form.Mass, box, mass, workers, progress).Fit(Aim));
            return Judged(fits, stiffness, mass);
        }

        public AffineApproximation Polynomial()
        {
            if (!wide.Parameters.Any(parameter => parameter.IsLogarithmic))
            {
                return Polynomial(box, PolynomialInterpolation.HighestDegree);
            }

            AffineApproximation plain = Polynomial(box, LowDegree);
            return plain.Doubts.Count == 0 ? plain : Polynomial(wide, PolynomialInterpolation.HighestDegree);
        }

        private AffineApproximation Polynomial(ParameterBox axes, int mostDegree)
        {
            MatrixSamples stiffness = StiffnessSamples(), mass = MassSamples();
            var interpolation = new PolynomialInterpolation(model, axes, stiffness, mass, workers) { MostDegree = mostDegree };
            return Judged(interpolation.Fit(CentreOf(axes), Aim), stiffness, mass);
        }

        private Pencil CentreOf(ParameterBox axes) => axes.Centre.Equals(box.Centre) ? first : model.Assemble(axes.Centre, workers);

        private MatrixSamples StiffnessSamples() =>
            new(IsReciprocal ? Middle.Mass : Middle.Stiffness, centre.Vectors, sizes, Aim / AimPerNegligible, workers)
            {
                IsStiffness = !IsReciprocal,
                MayVanish = IsReciprocal,
            };

        /// <summary>Each mode has the mass 1.</summary>
        private MatrixSamples MassSamples() =>
            new(Middle.Mass, centre.Vectors, [.. sizes.Select(_ => 1.0)], Aim / AimPerNegligible, workers) { IsStiffness = IsReciprocal };

        private AffineApproximation Judged(PencilInterpolant fits, MatrixSamples stiffness, MatrixSamples mass)
        {
            var pencil = new AffinePencil(fits.Stiffness.Factors, stiffness.TakeTerms(), fits.Mass.Factors, mass.TakeTerms())
            {
                HasDefiniteMass = model.HasDefiniteMass,
                Precision = first.Precision,
                Scalars = first.Scalars,
            };
            double error = fits.Worse.Error + stiffness.Negligible;
            string[] doubts = error <= tolerance / TolerancePerAccepted ? [] : [Doubt(error, box.Describe(fits.Worse.Worst))];
            return new AffineApproximation(pencil, Math.Min(error, LargestError), doubts);
        }
    }
}
