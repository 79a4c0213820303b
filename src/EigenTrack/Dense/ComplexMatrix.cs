using System.Numerics;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>A dense matrix as its two parts, so that the real kernels serve it. A real one has no imaginary part to pay for.</summary>
internal sealed record ComplexMatrix(Matrix Real, Matrix? Imaginary)
{
    public int Rows => Real.Rows;

    public int Columns => Real.Columns;

    /// <summary>The real part, and the imaginary one if there is one.</summary>
    public Matrix[] Parts => Imaginary is null ? [Real] : [Real, Imaginary];

    public Complex this[int row, int column] => new(Real[row, column], Imaginary is null ? 0 : Imaginary[row, column]);

    public static ComplexMatrix Create(int rows, int columns, Func<int, int, Complex> entry)
    {
        Matrix real = Matrix.Unfilled(rows, columns);
        Matrix? imaginary = null;
        for (int j = 0; j < columns; j++)
        {
            for (int i = 0; i < rows; i++)
            {
                Complex value = entry(i, j);
                real[i, j] = value.Real;
                if (value.Imaginary != 0)
                {
                    (imaginary ??= new Matrix(rows, columns))[i, j] = value.Imaginary;
                }
            }
        }

        return new ComplexMatrix(real, imaginary);
    }

    public ComplexMatrix Adjoint() => Create(Columns, Rows, (i, j) => Complex.Conjugate(this[j, i]));

    public Matrix Magnitudes()
    {
        var magnitudes = Matrix.Unfilled(Rows, Columns);
        for (int k = 0; k < Real.Values.Length; k++)
        {
            magnitudes.Values[k] = Imaginary is null ? Math.Abs(Real.Values[k]) : double.Hypot(Real.Values[k], Imaginary.Values[k]);
        }

        return magnitudes;
    }

    public ComplexMatrix Block(int[] rows, int[] columns) => Create(rows.Length, columns.Length, (i, j) => this[rows[i], columns[j]]);

    /// <summary>A B.</summary>
    public ComplexMatrix Times(ComplexMatrix other) => Product(other, (a, b) => a.Times(b), conjugation: 1);

    /// <summary>Aᴴ B.</summary>
    public ComplexMatrix AdjointTimes(ComplexMatrix other, Workers? workers = null) =>
        Product(other, (a, b) => a.TransposeTimes(b, workers), conjugation: -1);

    /// <summary>f(A) for a Hermitian A.</summary>
    public ComplexMatrix Function(Func<double, double> f)
    {
        var scalars = Scalars.Of(Imaginary is not null);
        var (values, directions) = SymmetricEigen.All(scalars.Span(scalars.Vectors(this)), scalars);
        double[] images = Array.ConvertAll(values, value => f(value));
        ComplexMatrix scaled = scalars.Entries(Matrix.Create(directions.Rows, directions.Columns, (i, j) => directions[i, j] * images[j]));
        return scaled.Times(scalars.Entries(directions).Adjoint());
    }

    private ComplexMatrix Product(ComplexMatrix other, Func<Matrix, Matrix, Matrix> times, double conjugation)
    {
        Matrix real = times(Real, other.Real);
        Matrix? imaginary = other.Imaginary is null ? null : times(Real, other.Imaginary);
        if (Imaginary is not null)
        {
            imaginary ??= new Matrix(real.Rows, real.Columns);
            Vectors.AddScaled(imaginary.Values, conjugation, times(Imaginary, other.Real).Values);
            if (other.Imaginary is not null)
            {
                Vectors.AddScaled(real.Values, -conjugation, times(Imaginary, other.Imaginary).Values);
            }
        }

        return new ComplexMatrix(real, imaginary);
    }
}
