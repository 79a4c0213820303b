using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;
using static System.FormattableString;

namespace EigenTrack.Models.Kinds;

/// <summary>
/// The full solve of a <see cref="ReciprocalModel"/> at one point. Making one factors B. That shows whether B is definite, and gives the
/// size of the largest |x|, beside which a tiny x is only rounding and stands for no eigenvalue.
/// </summary>
internal sealed class ReciprocalSolve
{
    /// <summary>An x below this share of the largest is taken for zero. The null space of G scatters by some digits less.</summary>
    private const double LeastShare = 1e-10;

    /// <summary>Where a file has few digits, the share is so many times the scatter that they cause.</summary>
    private const double PrecisionMargin = 10;

    /// <summary>Scaled to a unit diagonal, a B with an eigenvalue below this leaves the solver's inner products too few digits.</summary>
    private const double NearlySingular = 1e-11;

    /// <summary>So many steps of the power method give the largest |x| to a small factor.</summary>
    private const int PowerSteps = 4;

    /// <summary>The solve starts so far below that estimate, which is never too large. No tidy matrix has an eigenvalue there.</summary>
    private const double FloorFactor = 1.3719;

    /// <summary>The steps of inverse iteration for a stand-in, and its shift as a share of the window's top.</summary>
    private const int StandInSteps = 40;
    private const double StandInShift = 0.1;

    private readonly ReciprocalModel model;
    private readonly Pencil pencil;
    private readonly Eigensolver eigensolver;
    private readonly Workers workers;
    private readonly NegativeRange range;

    public ReciprocalSolve(ReciprocalModel model, Pencil pencil, Eigensolver eigensolver, Workers workers)
    {
        (this.model, this.pencil, this.eigensolver, this.workers) = (model, pencil, eigensolver, workers);
        using LdlFactor factor = eigensolver.Factor(ReciprocalModel.Softened(pencil.Mass), workers);
        if (factor.Negative > 0)
        {
            throw new InputException(model.WhyNotDefinite(pencil, eigensolver, workers));
        }

        double largest = Iterate(RandomVector(), pencil.Stiffness, factor, PowerSteps).Growth;
        range = new NegativeRange(-FloorFactor * largest, -Math.Max(LeastShare, PrecisionMargin * model.ScatterOfZeros(pencil)) * largest);
    }

    /// <summary>The wanted eigenvalues, with the pencil's vectors. Of the lowest, as many as there are.</summary>
    public Eigenpairs InUsersTerms(Spectrum wanted)
    {
        Eigenpairs[] sides = Array.ConvertAll(model.Sides(wanted), side => side.Reciprocal!.Of(Solve(side, start: null)));
        return new Eigenpairs(
            [.. sides.SelectMany(side => side.Values).Select(wanted.Clamp)],
            Matrix.Join(pencil.Size, Array.ConvertAll(sides, side => side.Vectors)),
            sides[^1].Below)
        {
            RoundingErrors = [.. sides.SelectMany(side => side.RoundingErrors)],
        };
    }

    /// <summary>
    /// The x for a reduced basis, whose tracker needs all of the lowest at every point. A window may be empty, but a basis may not be.
    /// </summary>
    public Eigenpairs ForBasis(Spectrum side, Matrix? start)
    {
        Eigenpairs pairs = Solve(side, start);
        if (side.Band is { After: int wanted } && pairs.Count < wanted)
        {
            throw new InputException(model.WhyTooFew(pairs.Count, wanted, side.Reciprocal!.Eigenvalue(range.Cap)));
        }

        return pairs.Count == 0 && side.Count > 0 ? StandIn(side) : pairs;
    }

    private Pencil PencilOf(Spectrum side) => side.Reciprocal!.Sign > 0 ? pencil : NegatedModel.Negated(pencil);

    private Eigenpairs Solve(Spectrum side, Matrix? start)
    {
        if (range.Floor == 0)
        {
            return new Eigenpairs([], new Matrix(pencil.Size, 0), 0);
        }

        if (side.Upper > range.Cap)
        {
            double limit = side.Reciprocal!.Eigenvalue(range.Cap);
            throw new InputException(Invariant(
                $"The window reaches too far: rounding cannot tell an eigenvalue beyond {limit:0.0e0} from an infinite one. ") +
                "End it well short of that, or narrow the range.");
        }

        try
        {
            return eigensolver.Solve(PencilOf(side), side with { Range = range }, workers, start);
        }
        catch (ComputationException) when (!eigensolver.IsSemidefinite(pencil.Mass, -NearlySingular, workers))
        {
            throw new InputException(model.WhyNotDefinite(pencil, eigensolver, workers));
        }
    }

    /// <summary>
    /// Where no x is negative, a vector with nearly the least Rayleigh quotient. It shows a reduced model that the window is empty.
    /// </summary>
    private Eigenpairs StandIn(Spectrum side)
    {
        Pencil own = PencilOf(side);
        using LdlFactor factor = eigensolver.Factor(own.Shifted(range.Cap + (StandInShift * side.Upper)), workers);
        Matrix vector = Iterate(RandomVector(), own.Mass, factor, StandInSteps).Vector;
        return new Eigenpairs([Math.Max(0, own.Stiffness.Project(vector, vector, workers)[0, 0])], vector, 0) { RoundingErrors = [0] };
    }

    /// <summary>The power method for factor⁻¹ · matrix. Gives a vector of unit length in B, and its growth in the last step.</summary>
    private (Matrix Vector, double Growth) Iterate(Matrix vector, SymmetricMatrix matrix, LdlFactor factor, int steps)
    {
        double growth = 1;
        for (int step = 0; step < steps && growth > 0; step++)
        {
            vector = matrix.Times(vector, workers);
            factor.Solve(vector, workers);
            growth = Math.Sqrt(Math.Abs(pencil.Mass.Project(vector, vector, workers)[0, 0]));
            if (!double.IsFinite(growth))
            {
                throw new InputException("The matrices have entries too large to compute with. Check for damage, or scale them down.");
            }

            Vectors.Scale(vector.Values, growth > 0 ? 1 / growth : 0);
        }

        return (vector, growth);
    }

    /// <summary>Scaled by B's diagonal, so that no unknown counts for more by its unit.</summary>
    private Matrix RandomVector()
    {
        var random = new Random(1);
        return Matrix.Create(pencil.Size, 1, (row, _) => (random.NextDouble() - 0.5) / Math.Sqrt(pencil.Mass.Diagonal(row)));
    }
}
