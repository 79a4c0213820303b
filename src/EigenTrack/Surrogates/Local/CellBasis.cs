using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Local;

/// <summary>The few directions of a larger basis that the modes need in one cell of the box.</summary>
/// <param name="Vectors">In the larger basis's coordinates. They lack the zeros for any vectors that it has gained since.</param>
/// <param name="Centre">The point in whose energy A + shift · B they are orthonormal.</param>
/// <param name="Shift">That shift.</param>
internal sealed record CellBasis(Matrix Vectors, ParameterPoint Centre, double Shift)
{
    public static CellBasis Load(Archive archive) =>
        new(archive.Matrix("vectors"), new ParameterPoint(archive.Numbers("centre")), archive.Number("shift"));

    /// <summary>
    /// The principal directions of some samples, in the energy at the centre. Null if that is not definite. What is left out of any
    /// sample has less than the negligible energy.
    /// </summary>
    public static CellBasis? Of(ReducedModel model, Matrix samples, ParameterPoint centre, double shift, double negligible)
    {
        Matrix energy = model.Energy(centre, shift);
        if (samples.Columns == 0 || Cholesky.InverseRoot(energy.Copy()) is not { } root)
        {
            return null;
        }

        Scalars scalars = model.Scalars;
        Matrix whitened = scalars.Span(root.Matrix.TransposeTimes(energy.Times(samples)));
        Matrix directions;
        if (whitened.Columns < whitened.Rows)
        {
            directions = whitened.Times(SymmetricEigen.Above(whitened.SymmetricTransposeTimes(whitened), negligible, scalars));
            for (int j = 0; j < directions.Columns; j++)
            {
                Dense.Vectors.Scale(directions.Column(j), 1 / Dense.Vectors.Norm(directions.Column(j)));
            }
        }
        else
        {
            var correlation = new Matrix(whitened.Rows, whitened.Rows);
            correlation.View.AddProduct(1, whitened, whitened.View.Transposed, lowerOnly: true);
            directions = SymmetricEigen.Above(correlation, negligible, scalars);
        }

        // The faintest directions come out less orthogonal than a dual basis needs.
        Matrix vectors = scalars.Span(root.Matrix.Times(directions));
        return vectors.Columns > 0 && Cholesky.InverseRoot(vectors.SymmetricTransposeTimes(energy.Times(vectors))) is { } mending
            ? new CellBasis(scalars.Span(vectors.Times(scalars.Spanning(mending.Matrix))), centre, shift)
            : null;
    }

    public Subspace In(Subspace parent, ReducedModel whole, double caution = 1) =>
        parent.Part(Vectors.Padded(parent.Size), whole.Weights(Centre, -Shift), caution);

    public Archive Save() => new Archive().With("vectors", Vectors).With("centre", Centre.Values.ToArray()).With("shift", Shift);
}
