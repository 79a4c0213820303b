using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;
using EigenTrack.Sparse.Ordering;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Building;

/// <summary>Seeded random vectors Z with E[Z Zᵀ] = X⁻¹, for X = A + sB at a point: what a <see cref="LocalNorm"/> measures with.</summary>
internal static class NormProbes
{
    /// <summary>The factor by which a shift is raised, at most, to make a pencil definite.</summary>
    public const double WidestSearch = 1e12;

    /// <summary>A shift that is too small grows by this factor, which is large because each try costs a factorization.</summary>
    private const double ShiftGrowth = 8;

    /// <summary>The probes, for the first shift from the given one up that makes X definite.</summary>
    public static (double Shift, Matrix Probes) At(FullPencil pencil, ReducedModel model, ParameterPoint point, double least, int count)
    {
        for (double shift = least; shift < WidestSearch * least; shift *= ShiftGrowth)
        {
            SymmetricMatrix energy = pencil.Sum(model.Weights(point, -shift));
            using LdlFactor factor = pencil.Factor(energy);
            if (factor.Negative != pencil.Constraints.Count)
            {
                continue;
            }

            var probes = Matrix.Unfilled(energy.Size, count / pencil.Scalars.Width);
            pencil.Workers.For(probes.Columns, probe => FillWithSigns(probes.Column(probe), probe));
            factor.ApplyInverseRoot(probes, pencil.Workers);
            return (shift, pencil.Scalars.Span(pencil.Constraints.Count == 0 ? probes : Constrained(probes, energy, factor, pencil)));
        }

        throw NotDefinite(model.Box, point);
    }

    public static ComputationException NotDefinite(ParameterBox box, ParameterPoint point) => new(
        $"At {box.Describe(point)} no shift makes the stiffness definite: a motion without mass has negative stiffness there, " +
        "and not at the box's centre. Narrow the range, or use method = \"published\".");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillWithSigns(Span<double> probe, int number)
    {
        for (int i = 0; i < probe.Length; i++)
        {
            // One scrambled number has a bit for 64 probes.
            long bit = (long)(Graph.Scramble(i + (number / 64 * probe.Length)) >> (number % 64)) & 1;
            probe[i] = ((2 * bit) - 1) / Math.Sqrt(LocalNorm.Probes);
        }
    }

    /// <summary>Probes that satisfy the constraints do not see the part of a residual that is only a constraint's force.</summary>
    private static Matrix Constrained(Matrix probes, SymmetricMatrix energy, LdlFactor factor, FullPencil pencil)
    {
        Matrix forces = energy.Times(probes, pencil.Workers);
        for (int probe = 0; probe < probes.Columns; probe++)
        {
            foreach (int row in pencil.Constraints.Rows)
            {
                forces[row, probe] = 0;
            }
        }

        factor.Solve(forces, pencil.Workers);
        return forces;
    }
}
