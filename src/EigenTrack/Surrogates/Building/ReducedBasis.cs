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
    /// <summary>A basis with this share of the unknowns is little cheaper than the whole space, which needs no further solve.</summary>
    private const double NearlyWhole = 0.8;

    /// <summary>A model with more unknowns is better served by cells, which the whole space cannot have, as it has no residuals.</summary>
    private const int LargestDense = 250;

    /// <summary>A direction that changes its own solve's eigenvalues by less than this share of the tolerance is left out.</summary>
    private const double NegligibleShare = 1e-5;

    /// <summary>From a large basis, so is one that takes less than this share of what its mode has to spare.</summary>
    private const double SpareShare = 0.01;

    /// <summary>
    /// From so many vectors on, and so many for each term, each one makes every probe noticeably dearer. Leaving more out costs a few
    /// more solves, which does not pay where the terms are most of the work.
    /// </summary>
    private const int LargeBasis = 150, VectorsPerTerm = 2;

    /// <summary>A full solve's vectors are not more accurate than this share of their energy.</summary>
    private const double SolverError = 1e-15;

    /// <summary>A unit vector that a second pass shrinks below this energy was rounding.</summary>
    private const double SecondPass = 0.25;

    /// <summary>With fewer probes than this for each spurious mode, some mixture of those could look like a true one.</summary>
    private const int ProbesPerSpurious = 2;

    private readonly FullPencil pencil;
    private readonly Workers workers;
    private readonly TermProjector projector;
    private readonly List<Matrix> probes = [];

    /// <summary>An empty basis, or the whole space, with a norm at the box's centre.</summary>
    public ReducedBasis(FullPencil pencil, ParameterBox box, GuardedWindow window, double tolerance, double shift)
    {
        ProbeCount = LocalNorm.Probes * (window.IsInterior ? 2 : 1);
        (this.pencil, workers) = (pencil, pencil.Workers);
        projector = new TermProjector(pencil, box);
        Vectors = new Matrix(pencil.Size, 0);
        var (stiffness, mass) = EmptySums();
        Model = new ReducedModel(NaturalAxes.Plain(box), window, stiffness, mass, Norms: []) { Tolerance = tolerance };
        if (pencil.Size <= ReducedModel.LargestTiny && pencil.Constraints.Count == 0)
        {
            TakeWholeSpace(box.Centre, shift);
        }
        else
        {
            AddNorm(box.Centre, shift);
        }
    }

    public int ProbeCount { get; private set; }

    public Matrix Vectors { get; private set; }

    public ReducedModel Model { get; set; }

    /// <summary>Adds what the basis lacks of a full solve's eigenvectors. The model has them after <see cref="Project"/>.</summary>
    public void Add(ParameterPoint point, Eigenpairs pairs, bool hasSolvesToSpare)
    {
        if (Model.IsExact || pairs.Count == 0)
        {
            return;
        }

        LocalWindow window = Model.Window.At(pairs.Values);
        var (shift, energy, inverseRoot) = DefiniteEnergy(point, EnergyShift.For(pairs.Values, window));

        // Scaled like this, what may be left out of any vector has the same energy.
        Matrix added = pairs.Vectors.Copy(workers);
        bool isThrifty = hasSolvesToSpare && Vectors.Columns >= Math.Max(LargeBasis, VectorsPerTerm * Model.Terms.Length);
        double negligible = Math.Max(NegligibleShare * Model.Tolerance, SolverError);
        foreach (var (j, value) in pairs.Values.Index())
        {
            double spare = SpareShare * ErrorEstimate.SpareEnergy(value, window, Model.Tolerance, shift);
            spare = isThrifty ? spare : Math.Min(spare, negligible * window.Scale.Of(value));
            Dense.Vectors.Scale(added.Column(j), Math.Sqrt(negligible / Math.Max(spare, (value + shift) * SolverError)));
        }

        Matrix Orthonormal(Matrix vectors, double least)
        {
            Matrix known = inverseRoot.Solve(energy.Project(Vectors, vectors, workers));
            vectors.AddProduct(-1, Vectors, known, workers);
            return vectors.Times(SymmetricEigen.InverseRoot(energy.Project(vectors, vectors, workers), least), workers);
        }

        // The second pass repairs what cancellation cost the first.
        Vectors = Vectors.Append(Orthonormal(Orthonormal(added, negligible), SecondPass), workers);
    }

    /// <summary>Brings the model up to the vectors that were added. Those of several solves go through the terms together.</summary>
    public void Project()
    {
        if (Vectors.Columns == Model.Size)
        {
            return;
        }

        // The first solve is seldom the last.
        int expected = Model.Size == 0 ? 2 * Vectors.Columns : Vectors.Columns;
        if (!Model.IsExact && expected >= NearlyWhole * pencil.Size && pencil.Size <= LargestDense && pencil.Constraints.Count == 0)
        {
            TakeWholeSpace(Model.Norms[0].Point, Model.Norms[0].Shift);
            return;
        }

        Matrix[][] products = projector.Project([Vectors, .. probes], Unprojected());
        int stiffnessTerms = Model.Stiffness.Terms.Length;
        Model = Model with
        {
            Stiffness = Model.Stiffness.Bordered([.. products[..stiffnessTerms].Select(term => term[0])], workers),
            Mass = Model.Mass.Bordered([.. products[stiffnessTerms..].Select(term => term[0])], workers),
            Norms = [.. Model.Norms.Select((norm, n) =>
                new LocalNorm(norm.Point, norm.Shift, [.. norm.Sketches.Zip(products, (sketch, term) => sketch.Append(term[1 + n]))]))],
        };
    }

    public void AddNorm(ParameterPoint point, double shift)
    {
        var (definite, random) = NormProbes.At(pencil, Model, point, shift, ProbeCount);
        AddNorm(point, definite, random);
    }

    /// <summary>Makes the norms anew with more probes, if there are too few for the <see cref="SpuriousModes"/> at a point.</summary>
    public bool Reprobes(ReducedPencil there)
    {
        if (ProbesPerSpurious * there.Spurious <= ProbeCount - LocalNorm.Probes)
        {
            return false;
        }

        IReadOnlyList<LocalNorm> norms = Model.Norms;
        ProbeCount = LocalNorm.Probes + (2 * ProbesPerSpurious * there.Spurious);
        probes.Clear();
        Model = Model with { Norms = [] };
        foreach (LocalNorm norm in norms)
        {
            AddNorm(norm.Point, norm.Shift);
        }

        return true;
    }

    private void AddNorm(ParameterPoint point, double shift, Matrix random)
    {
        probes.Add(random);
        Matrix[][] products = projector.Project([Vectors], random);
        Model = Model with { Norms = [.. Model.Norms, new LocalNorm(point, shift, [.. products.Select(term => term[0].Transposed())])] };
    }

    private (ProjectedSum Stiffness, ProjectedSum Mass) EmptySums() =>
        (ProjectedSum.Empty(pencil.Affine.StiffnessFactors), ProjectedSum.Empty(pencil.Affine.MassFactors));

    private void TakeWholeSpace(ParameterPoint centre, double shift)
    {
        var (stiffness, mass) = EmptySums();
        (Vectors, Model) = (new Matrix(pencil.Size, 0), Model with { Stiffness = stiffness, Mass = mass, Norms = [] });
        probes.Clear();
        AddNorm(centre, shift, new Matrix(pencil.Size, 0));
        Vectors = Matrix.Identity(pencil.Size);
        Project();
    }

    private Matrix Unprojected() => Vectors.SelectColumns([.. Enumerable.Range(Model.Size, Vectors.Columns - Model.Size)]);

    /// <summary>
    /// The first shift, from this one up, with which the energy is definite on the basis; that energy, and its inverse root there.
    /// </summary>
    private (double Shift, SymmetricMatrix Energy, InverseRoot Root) DefiniteEnergy(ParameterPoint point, double least)
    {
        least = Model.Window.IsInterior ? Math.Max(least, Model.NormNear(point).Shift) : least;
        for (double shift = least; shift < NormProbes.WidestSearch * least; shift *= 4)
        {
            // New vectors hold parts of the modes below an interior window, which the basis cannot speak for.
            if (Model.Window.IsInterior && pencil.CountNegative(Model.Weights(point, -shift)) > 0)
            {
                continue;
            }

            SymmetricMatrix energy = pencil.Sum(Model.Weights(point, -shift));
            Matrix projected = Model.Energy(point, shift);
            if (Vectors.Columns > Model.Size)
            {
                projected = projected.Bordered(energy.Project(Vectors, Unprojected(), workers));
            }

            if (Cholesky.InverseRoot(projected) is { } root)
            {
                return (shift, energy, root);
            }
        }

        throw NormProbes.NotDefinite(Model.Box, point);
    }
}
