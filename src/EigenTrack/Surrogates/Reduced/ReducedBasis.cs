using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Ordering;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>A growing basis, orthonormal in X = A + shift · B at the box's centre, and the model projected on it.</summary>
internal sealed class ReducedBasis
{
    /// <summary>Up to this many unknowns the basis is the whole space.</summary>
    private const int LargestWholeSpace = 40;

    /// <summary>
    /// Random probes Z with E[Z Zᵀ] = X⁻¹ measure residuals. With 64, ‖Zᵀr‖² falls below half its mean once in 4,000 times.
    /// </summary>
    private const int Probes = 64;

    /// <summary>A direction with less than this share of a vector's energy is noise.</summary>
    private const double Rounding = 1e-22;

    private readonly AffinePencil pencil;
    private readonly SymmetricMatrix energy;
    private readonly Matrix probes;
    private readonly Workers workers;

    public ReducedBasis(AffinePencil pencil, ParameterBox box, GuardedWindow window, double shift, Eigensolver eigensolver, Workers workers)
    {
        (this.pencil, this.workers) = (pencil, workers);
        energy = pencil.At(box.Centre).Shifted(-shift);
        bool whole = energy.Size <= LargestWholeSpace;
        probes = whole ? new Matrix(energy.Size, 0) : RandomProbes(eigensolver);
        Vectors = new Matrix(energy.Size, 0);
        Model = new ReducedModel(
            box, window, ProjectedSum.Empty(pencil.StiffnessFactors, probes.Columns),
            ProjectedSum.Empty(pencil.MassFactors, probes.Columns), shift);
        if (whole)
        {
            Append(Matrix.Identity(energy.Size));
        }
    }

    public Matrix Vectors { get; private set; }

    public ReducedModel Model { get; set; }

    /// <summary>
    /// Adds what the basis lacks of these eigenvectors, leaving out directions that hold less than a share of their energy.
    /// </summary>
    public void Add(Eigenpairs pairs, double negligible)
    {
        if (Model.IsExact)
        {
            return;
        }

        var added = pairs.Vectors.Copy(workers);
        Matrix energies = energy.Project(added, added, workers);
        for (int j = 0; j < added.Columns; j++)
        {
            Dense.Vectors.Scale(added.Column(j), 1 / Math.Sqrt(energies[j, j]));
        }

        // A slender body's bending modes have far more energy in the centre's shape than in their own, and the estimate feels it.
        double mismatch = pairs.Values.Select((value, j) => energies[j, j] / Math.Max(value + Model.Shift, Model.Shift))
            .Append(4).Max() / 4;

        // The second pass repairs what cancellation cost the first.
        Append(Orthonormal(Orthonormal(added, Math.Max(negligible / Math.Pow(mismatch, 3), Rounding)), 0.25));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillWithSigns(Span<double> probe, int number)
    {
        for (int i = 0; i < probe.Length; i++)
        {
            long bit = (long)(Graph.Scramble(i) >> number) & 1;
            probe[i] = ((2 * bit) - 1) / Math.Sqrt(Probes);
        }
    }

    private Matrix Orthonormal(Matrix added, double negligible)
    {
        added.AddProduct(-1, Vectors, energy.Project(Vectors, added, workers), workers);
        var (energies, directions) = SymmetricEigen.All(energy.Project(added, added, workers));
        int[] kept = [.. Enumerable.Range(0, energies.Length).Where(j => energies[j] > Math.Max(negligible, 1e-14 * energies[^1]))];
        return added.Times(
            Matrix.Create(added.Columns, kept.Length, (i, j) => directions[i, kept[j]] / Math.Sqrt(energies[kept[j]])), workers);
    }

    private void Append(Matrix added)
    {
        Vectors = Vectors.Append(added, workers);
        Model = Model with
        {
            Stiffness = Model.Stiffness.Extended(pencil.StiffnessTerms, Vectors, added, probes, workers),
            Mass = Model.Mass.Extended(pencil.MassTerms, Vectors, added, probes, workers),
        };
    }

    private Matrix RandomProbes(Eigensolver eigensolver)
    {
        using var factor = eigensolver.Factor(energy, workers);
        if (!factor.IsPositiveDefinite)
        {
            throw new ComputationException(
                "The shifted stiffness at the box's centre is not positive definite. Use method = \"published\".");
        }

        var signs = Matrix.Unfilled(energy.Size, Probes);
        workers.For(Probes, probe => FillWithSigns(signs.Column(probe), probe));
        factor.ApplyInverseRoot(signs, workers);
        return signs;
    }
}
