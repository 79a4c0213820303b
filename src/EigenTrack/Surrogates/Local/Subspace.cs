using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Local;

/// <summary>
/// The reduced model projected once more, on a part of its basis that serves near one point. Vectors go in and come out in the whole
/// basis's coordinates, so that modes from different subspaces can be compared.
/// </summary>
internal sealed class Subspace
{
    /// <summary>A vector that loses less than this share of its length on the way in and out is of the subspace.</summary>
    private const double Lost = 1e-7;

    private readonly ProjectedSum stiffness, mass;
    private readonly IReadOnlyList<LocalNorm> norms;

    /// <summary>The vectors P, and the D with DᵀP = I that gives coordinates. Null for the whole basis.</summary>
    private readonly (Matrix Vectors, Matrix Dual)? span;

    private readonly Projection? projection;

    /// <summary>The whole basis.</summary>
    public Subspace(ReducedModel model) => (stiffness, mass, norms) = (model.Stiffness, model.Mass, model.Norms);

    private Subspace(Subspace parent, Projection projection)
    {
        (Parent, this.projection, stiffness, mass) = (parent, projection, projection.Stiffness, projection.Mass);
        Matrix vectors = projection.Vectors.Padded(parent.Size), dual = projection.Dual.Padded(parent.Size);
        norms = [.. parent.norms.Select(norm => norm.On(vectors))];
        span = parent.span is var (outer, outerDual) ? (outer.Times(vectors), outerDual.Times(dual)) : (vectors, dual);
    }

    /// <summary>Null for the whole basis.</summary>
    public Subspace? Parent { get; }

    public int Size => stiffness.Terms[0].Rows;

    /// <summary>A further margin on the error estimate, as fewer vectors show less of how the energy differs from a norm's.</summary>
    public double Caution { get; set; } = 1;

    /// <summary>A part of this subspace, given by vectors that are orthonormal in the energy whose terms have these weights.</summary>
    public Subspace Part(Matrix vectors, double[] energy, double caution)
    {
        // With the vectors as rows, each term is read in the order in which it lies in memory.
        Matrix rows = vectors.Transposed(), dual = new(rows.Rows, rows.Columns), image = new(rows.Rows, rows.Columns);
        Matrix Projected(Matrix term, double weight)
        {
            Array.Clear(image.Values);
            image.View.AddProduct(1, rows, term);
            Vectors.AddScaled(dual.Values, weight, image.Values);
            var projected = new Matrix(rows.Rows, rows.Rows);
            projected.View.AddProduct(1, image, vectors, lowerOnly: true);
            projected.MirrorLower();
            return projected;
        }

        var ownStiffness = new ProjectedSum(stiffness.Factors, [.. stiffness.Terms.Zip(energy, Projected)], stiffness.Scalars);
        var ownMass = new ProjectedSum(mass.Factors, [.. mass.Terms.Zip(energy[stiffness.Terms.Length..], Projected)], mass.Scalars);
        return new Subspace(this, new Projection(vectors, dual.Transposed(), ownStiffness, ownMass)) { Caution = caution };
    }

    /// <summary>The same part of a later state of its parent, which may have gained vectors and norms.</summary>
    public Subspace Within(Subspace later) => new(later, projection!) { Caution = Caution };

    /// <summary>The model in this subspace's own coordinates.</summary>
    public ReducedModel Of(ReducedModel whole) =>
        span is null ? whole : whole with { Stiffness = stiffness, Mass = mass, Norms = norms, Safety = Caution * whole.Safety };

    public Matrix Coordinates(Matrix vectors) => span?.Dual.TransposeTimes(vectors) ?? vectors;

    /// <summary>Modes in this subspace's coordinates, in those of the whole basis.</summary>
    public RitzModes Lifted(RitzModes modes) =>
        span is var (vectors, _) ? new LiftedModes(this, modes, vectors.Times(modes.Vectors)) : modes;

    /// <summary>B u in this subspace's coordinates, as it acts on vectors of the whole basis that lie near the subspace.</summary>
    public Matrix Weighed(Matrix weighted) => span?.Dual.Times(weighted) ?? weighted;

    /// <summary>Whether some shapes are of this subspace. Their sum stands for them.</summary>
    public bool Holds(Matrix shapes)
    {
        if (span is not var (vectors, _))
        {
            return true;
        }

        Matrix sum = shapes.Times(Matrix.Create(shapes.Columns, 1, (_, _) => 1));
        return Vectors.SquaredDistance(vectors.Times(Coordinates(sum)).Values, sum.Values) <= Math.Pow(Lost * Vectors.Norm(sum.Values), 2);
    }

    /// <inheritdoc cref="ReducedModel.Slopes"/>
    public ComplexMatrix[] Slopes(ReducedModel whole, ParameterPoint point, double[] values, Matrix shapes) =>
        Of(whole).Slopes(point, values, Coordinates(shapes));

    /// <summary>P and D in the parent's coordinates, and the terms on P.</summary>
    private sealed record Projection(Matrix Vectors, Matrix Dual, ProjectedSum Stiffness, ProjectedSum Mass);

    /// <summary>A subspace's own modes, with their vectors in the whole basis's coordinates.</summary>
    private sealed record LiftedModes(Subspace Subspace, RitzModes Own, Matrix Vectors) : RitzModes(Own.Values, Vectors, Own.Window)
    {
        /// <summary>B times the vectors themselves, which both the check of the count and the snapshot ask for.</summary>
        private Matrix? weighted;

        public override double[] Errors() => Own.Errors();

        public override Matrix Weigh(Matrix shapes) => ReferenceEquals(shapes, Vectors)
            ? weighted ??= Subspace.Weighed(Own.Weigh(Own.Vectors))
            : Subspace.Weighed(Own.Weigh(Subspace.Coordinates(shapes)));
    }
}
