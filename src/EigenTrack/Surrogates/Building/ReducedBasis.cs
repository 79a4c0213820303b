using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// A growing basis with its local norms, and the model projected on both. A solve's vectors are made orthonormal to the earlier ones in
/// the energy A + sB of their own point. No one norm would serve a box in which the stiffness changes by many decades.
/// </summary>
internal sealed class ReducedBasis
{
    /// <summary>Up to this many unknowns the basis is the whole space.</summary>
    private const int LargestWholeSpace = 40;

    /// <summary>A direction that changes its own solve's eigenvalues by less than this share of the tolerance is left out.</summary>
    private const double NegligibleShare = 1e-5;

    /// <summary>Outside the window, or for a large basis, so is one that takes less than this share of the error that a mode may have.</summary>
    private const double SpareShare = 0.01;

    /// <summary>From so many vectors on, each one makes every probe noticeably dearer.</summary>
    private const int LargeBasis = 150;

    /// <summary>A full solve's vectors are not more accurate than this share of their energy.</summary>
    private const double SolverError = 1e-15;

    /// <summary>A unit vector that a second pass shrinks below this energy was rounding.</summary>
    private const double SecondPass = 0.25;

    private readonly FullPencil pencil;
    private readonly Workers workers;
    private readonly List<Matrix> probes = [];

    /// <summary>An empty basis, or the whole space, with a norm at the box's centre.</summary>
    public ReducedBasis(FullPencil pencil, ParameterBox box, GuardedWindow window, double tolerance, double shift)
    {
        ProbeCount = LocalNorm.Probes * (window.IsInterior ? 2 : 1);
        (this.pencil, workers) = (pencil, pencil.Workers);
        Vectors = new Matrix(pencil.Size, 0);
        var (stiffness, mass) = (ProjectedSum.Empty(pencil.Affine.StiffnessFactors), ProjectedSum.Empty(pencil.Affine.MassFactors));
        Model = new ReducedModel(NaturalAxes.Plain(box), window, stiffness, mass, Norms: []) { Tolerance = tolerance };
        if (pencil.Size <= LargestWholeSpace && pencil.Constraints.Count == 0)
        {
            AddNorm(box.Centre, shift, new Matrix(pencil.Size, 0));
            Append(Matrix.Identity(pencil.Size));
        }
        else
        {
            AddNorm(box.Centre, shift);
        }
    }

    public int ProbeCount { get; private set; }

    public Matrix Vectors { get; private set; }

    public ReducedModel Model { get; set; }

    /// <summary>Adds what the basis lacks of a full solve's eigenvectors.</summary>
    public void Add(ParameterPoint point, Eigenpairs pairs)
    {
        if (Model.IsExact || pairs.Count == 0)
        {
            return;
        }

        LocalWindow window = Model.Window.At(pairs.Values);
        var (shift, inverseRoot) = DefiniteEnergy(point, EnergyShift.For(pairs.Values, window));
        SymmetricMatrix energy = pencil.Sum(Model.Weights(point, -shift));

        // Scaled like this, what may be left out of any vector has the same energy.
        Matrix added = pairs.Vectors.Copy(workers);
        double negligible = Math.Max(NegligibleShare * Model.Tolerance, SolverError);
        foreach (var (j, value) in pairs.Values.Index())
        {
            double spare = SpareShare * ErrorEstimate.SpareEnergy(value, window, Model.Tolerance, shift);
            spare = window.Side(value) == 0 && Model.Size < LargeBasis ? Math.Min(spare, negligible * window.Scale.Of(value)) : spare;
            Dense.Vectors.Scale(added.Column(j), Math.Sqrt(negligible / Math.Max(spare, (value + shift) * SolverError)));
        }

        Matrix Orthonormal(Matrix vectors, double least)
        {
            Matrix known = inverseRoot.Solve(energy.Project(Vectors, vectors, workers));
            vectors.AddProduct(-1, Vectors, known, workers);
            return vectors.Times(SymmetricEigen.InverseRoot(energy.Project(vectors, vectors, workers), least), workers);
        }

        // The second pass repairs what cancellation cost the first.
        Append(Orthonormal(Orthonormal(added, negligible), SecondPass));
    }

    public void AddNorm(ParameterPoint point, double shift)
    {
        var (definite, random) = NormProbes.At(pencil, Model, point, shift, ProbeCount);
        AddNorm(point, definite, random);
    }

    /// <summary>Makes the norms anew, with so many probes for the <see cref="SpuriousModes"/>.</summary>
    public void Reprobe(int count)
    {
        IReadOnlyList<LocalNorm> norms = Model.Norms;
        ProbeCount = LocalNorm.Probes + count;
        probes.Clear();
        Model = Model with { Norms = [] };
        foreach (LocalNorm norm in norms)
        {
            AddNorm(norm.Point, norm.Shift);
        }
    }

    private void AddNorm(ParameterPoint point, double shift, Matrix random)
    {
        probes.Add(random);
        Matrix[][] products = SymmetricMatrix.Project(pencil.Affine.Terms, [Vectors], random, workers);
        Model = Model with { Norms = [.. Model.Norms, new LocalNorm(point, shift, [.. products.Select(term => term[0].Transposed())])] };
    }

    /// <summary>The first shift, from this one up, with which the projected energy is definite, and that energy's inverse root.</summary>
    private (double Shift, InverseRoot Root) DefiniteEnergy(ParameterPoint point, double least)
    {
        for (double shift = least; shift < NormProbes.WidestSearch * least; shift *= 4)
        {
            if (Cholesky.InverseRoot(Model.Energy(point, shift)) is { } root)
            {
                return (shift, root);
            }
        }

        throw NormProbes.NotDefinite(Model.Box, point);
    }

    private void Append(Matrix added)
    {
        Vectors = Vectors.Append(added, workers);
        Matrix[][] products = SymmetricMatrix.Project(pencil.Affine.Terms, [Vectors, .. probes], added, workers);
        int stiffnessTerms = Model.Stiffness.Terms.Length;
        Model = Model with
        {
            Stiffness = Model.Stiffness.Bordered([.. products[..stiffnessTerms].Select(term => term[0])], workers),
            Mass = Model.Mass.Bordered([.. products[stiffnessTerms..].Select(term => term[0])], workers),
            Norms = [.. Model.Norms.Select((norm, n) =>
                new LocalNorm(norm.Point, norm.Shift, [.. norm.Sketches.Zip(products, (sketch, term) => sketch.Append(term[1 + n]))]))],
        };
    }
}
