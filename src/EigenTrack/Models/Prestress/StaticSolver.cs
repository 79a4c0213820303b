using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Models.Prestress;

/// <summary>K w = f for an elastic solid, at any point and from any thread.</summary>
/// <param name="box">The parameters.</param>
/// <param name="solid">The solid, whose stiffness is K.</param>
/// <param name="origin">Where the user wrote the loads.</param>
internal sealed class StaticSolver(ParameterBox box, FiniteElementModel solid, string origin)
{
    /// <summary>Rounding that moves a displacement by this share moves the lowest eigenvalue about as far.</summary>
    private const double LargestCorrection = 0.1;

    private readonly Mobility mobility = new(solid.Space);
    private readonly Lock gate = new();
    private Analysis? analysis;

    /// <summary>Refuses a solid that can move without strain, as it has no static solution or many.</summary>
    public void RequireHeld(ParameterPoint point, Workers workers)
    {
        if (mobility.FreeMotion(solid.Geometry.Positions(point, workers), workers) is { } motion)
        {
            string where = solid.Geometry.Map.Any(formula => formula.DependsOnParameters) ? $"at {box.Describe(point)} " : "";
            throw new InputException(string.Join(' ',
            [
                $"{origin}: {where}{motion}, and the stress is found only in a body that is held. Add supports to model.fixed. " +
                "Loads that are in balance need them too: hold planes of symmetry, or single points.",
                .. solid.Warnings,
            ]));
        }
    }

    /// <summary>A displacement for each column of forces. The stiffness and the assembler are those at the point.</summary>
    public Matrix Solve(ParameterPoint point, SymmetricMatrix stiffness, Assembler assembler, Matrix forces, Workers workers)
    {
        RequireHeld(point, workers);
        lock (gate)
        {
            analysis ??= new Analysis(stiffness.Pattern, workers);
        }

        using var factor = new LdlFactor(analysis, stiffness, workers);
        Matrix displacements = forces.Copy(), corrections = forces.Copy();
        factor.Solve(displacements, workers);

        // In a slender body K's rounding costs half the digits. One step of refinement, which does not use K's entries, wins them back.
        for (int c = 0; c < forces.Columns; c++)
        {
            Vectors.AddScaled(corrections.Column(c), -1, assembler.InternalForces(solid.Form.Stiffness, displacements.Column(c)));
        }

        factor.Solve(corrections, workers);
        if (factor.Negative > 0 || !(Vectors.Norm(corrections.Values) <= LargestCorrection * Vectors.Norm(displacements.Values)))
        {
            throw new InputException(
                $"{origin}: at {box.Describe(point)} the static solve fails, as the stiffness is singular up to rounding. The body is " +
                "too slender, or a part of it too soft, for the digits of a double. Thicken or stiffen that part, or narrow the range.");
        }

        Vectors.AddScaled(displacements.Values, 1, corrections.Values);
        return displacements;
    }
}
