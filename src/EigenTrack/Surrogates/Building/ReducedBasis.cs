using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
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

    /// <summary>The first solve is seldom the last, so its basis is expected to grow by this factor.</summary>
    private const int FirstGrowth = 2;

    /// <summary>Making the norms anew is dear, so they then get this many times the probes that are needed.</summary>
    private const int ProbeHeadroom = 2;

    private readonly FullPencil pencil;
    private readonly Workers workers;
    private readonly TermProjector projector;
    private readonly List<Matrix> probes = [];

    /// <summary>An empty basis, or the whole space, with a norm at the box's centre.</summary>
    public ReducedBasis(FullPencil pencil, ParameterBox box, GuardedWindow window, double tolerance, double shift)
    {
        // An interior window starts with as many probes again for its spurious modes.
        ProbeCount = LocalNorm.Probes * (window.IsInterior ? 2 : 1);
        (this.pencil, workers) = (pencil, pencil.Workers);
        projector = new TermProjector(pencil, box);
        Vectors = new Matrix(pencil.Size, 0);
        Model = new ReducedModel(NaturalAxes.Plain(box), window, EmptyStiffness, EmptyMass, Norms: []) { Tolerance = tolerance };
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

    private ProjectedSum EmptyStiffness => ProjectedSum.Empty(pencil.Affine.StiffnessFactors, pencil.Scalars);

    private ProjectedSum EmptyMass => ProjectedSum.Empty(pencil.Affine.MassFactors, pencil.Scalars);

    private double NegligibleEnergy => Math.Max(NegligibleShare * Model.Tolerance, SolverError);

    /// <summary>Adds what the basis lacks of a full solve's eigenvectors. The model has them after <see cref="Project"/>.</summary>
    public void Add(ParameterPoint point, Eigenpairs pairs, bool hasSolvesToSpare)
    {
        if (Model.IsExact || pairs.Count == 0)
        {
            return;
        }

        LocalWindow window = Model.Window.At(pairs.Values);
        var energy = BasisEnergy.At(point, EnergyShift.For(pairs.Values, window), pencil, Model, Vectors);
        bool isThrifty = hasSolvesToSpare && Vectors.Columns >= Math.Max(LargeBasis, VectorsPerTerm * Model.Terms.Length);
        Matrix added = energy.OrthonormalRest(Scaled(pairs, window, energy.Shift, isThrifty), NegligibleEnergy);

        // The second pass repairs what cancellation cost the first.
        Vectors = Vectors.Append(pencil.Scalars.Span(energy.OrthonormalRest(added, SecondPass)), workers);
    }

    /// <summary>Brings the model up to the vectors that were added. Those of several solves go through the terms together.</summary>
    public void Project()
    {
        if (Vectors.Columns == Model.Size)
        {
            return;
        }

        if (IsNearlyWhole())
        {
            TakeWholeSpace(Model.Norms[0].Point, Model.Norms[0].Shift);
            return;
        }

        // For each term T: first Vᵀ T times the added vectors, and then Zᵀ T times them for each norm's probes Z.
        Matrix[][] products = Products([Vectors, .. probes], Vectors, firstColumn: Model.Size);
        int stiffnessTerms = Model.Stiffness.Terms.Length;
        Model = Model with
        {
            Stiffness = Model.Stiffness.Bordered([.. products[..stiffnessTerms].Select(term => term[0])], workers),
            Mass = Model.Mass.Bordered([.. products[stiffnessTerms..].Select(term => term[0])], workers),
            Norms = [.. Model.Norms.Select((norm, n) => norm.Extended([.. products.Select(term => term[1 + n])]))],
        };
    }

    public void AddNorm(ParameterPoint point, double shift)
    {
        var (definite, random) = NormProbes.At(pencil, Model, point, shift, ProbeCount);
        AddNorm(point, definite, random);
    }

    /// <summary>Makes the norms anew with more probes, if there are too few for the <see cref="SpuriousModes"/> at a point.</summary>
    public bool TryAddProbes(ReducedPencil there)
    {
        int needed = ProbesPerSpurious * pencil.Scalars.Width * there.Spurious;
        if (needed <= ProbeCount - LocalNorm.Probes)
        {
            return false;
        }

        IReadOnlyList<LocalNorm> norms = Model.Norms;
        ProbeCount = LocalNorm.Probes + (ProbeHeadroom * needed);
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
        Matrix[][] products = Products([Vectors], random, firstColumn: 0);
        Model = Model with { Norms = [.. Model.Norms, new LocalNorm(point, shift, [.. products.Select(term => term[0].Transposed())])] };
    }

    /// <summary>For each term T and each left factor L, Lᵀ T times a span's last columns. All are doubled if they are complex.</summary>
    private Matrix[][] Products(Matrix[] lefts, Matrix span, int firstColumn) => Array.ConvertAll(
        projector.Project(lefts, pencil.Scalars.Spanning(span, firstColumn)), term => Array.ConvertAll(term, pencil.Scalars.Span));

    /// <summary>The eigenvectors, scaled so that what may be left out of any of them has the same, negligible energy.</summary>
    private Matrix Scaled(Eigenpairs pairs, LocalWindow window, double shift, bool isThrifty)
    {
        Matrix scaled = pairs.Vectors.Copy(workers);
        foreach (var (mode, value) in pairs.Values.Index())
        {
            double spare = SpareShare * ErrorEstimate.SpareEnergy(value, window, Model.Tolerance, shift);
            if (!isThrifty)
            {
                spare = Math.Min(spare, NegligibleEnergy * window.Scale.Of(value));
            }

            spare = Math.Max(spare, (value + shift) * SolverError);
            Dense.Vectors.Scale(scaled.Column(mode), Math.Sqrt(NegligibleEnergy / spare));
        }

        return scaled;
    }

    private bool IsNearlyWhole()
    {
        int expected = Model.Size == 0 ? FirstGrowth * Vectors.Columns : Vectors.Columns;
        return !Model.IsExact && expected >= NearlyWhole * pencil.Size && pencil.Size <= LargestDense && pencil.Constraints.Count == 0;
    }

    /// <summary>Starts again from an empty basis and a norm without probes, and projects on the unit vectors.</summary>
    private void TakeWholeSpace(ParameterPoint centre, double shift)
    {
        Vectors = new Matrix(pencil.Size, 0);
        Model = Model with { Stiffness = EmptyStiffness, Mass = EmptyMass, Norms = [] };
        probes.Clear();
        AddNorm(centre, shift, new Matrix(pencil.Size, 0));
        Vectors = Matrix.Identity(pencil.Size);
        Project();
    }
}
