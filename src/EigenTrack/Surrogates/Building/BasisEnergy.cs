using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Building;

/// <summary>The inner product uᵀ(A + sB)v at one point, with a shift s that makes it definite on a basis V.</summary>
internal sealed class BasisEnergy(double shift, SymmetricMatrix energy, Matrix basis, InverseRoot onBasis, FullPencil pencil)
{
    /// <summary>A shift that is too small grows by this factor. One far too large would drown the stiffness.</summary>
    private const double ShiftGrowth = 4;

    public double Shift => shift;

    /// <summary>With the first shift, from the least up, that serves. The basis may end in vectors that the model lacks so far.</summary>
    public static BasisEnergy At(ParameterPoint point, double least, FullPencil pencil, ReducedModel model, Matrix basis)
    {
        least = model.Window.IsInterior ? Math.Max(least, model.NormNear(point).Shift) : least;
        for (double shift = least; shift < NormProbes.WidestSearch * least; shift *= ShiftGrowth)
        {
            // New vectors hold parts of the modes below an interior window, which the basis cannot speak for.
            if (model.Window.IsInterior && pencil.CountNegative(model.Weights(point, -shift)) > 0)
            {
                continue;
            }

            SymmetricMatrix energy = pencil.Sum(model.Weights(point, -shift));
            Matrix projected = model.Energy(point, shift);
            if (basis.Columns > model.Size)
            {
                Matrix unprojected = pencil.Scalars.Spanning(basis, model.Size);
                projected = projected.Bordered(pencil.Scalars.Span(energy.Project(basis, unprojected, pencil.Workers)));
            }

            if (Cholesky.InverseRoot(projected) is { } root)
            {
                return new BasisEnergy(shift, energy, basis, root, pencil);
            }
        }

        throw NormProbes.NotDefinite(model.Box, point);
    }

    /// <summary>The vectors' directions outside the basis that have at least this energy. Overwrites the vectors.</summary>
    public Matrix OrthonormalRest(Matrix vectors, double leastEnergy)
    {
        Workers workers = pencil.Workers;
        Matrix known = onBasis.Solve(energy.Project(basis, vectors, workers));
        vectors.AddProduct(-1, basis, known, workers);
        Matrix span = pencil.Scalars.Span(vectors), gram = pencil.Scalars.Span(energy.Project(span, vectors, workers));
        return span.Times(SymmetricEigen.InverseRoot(gram, leastEnergy, pencil.Scalars), workers);
    }
}
