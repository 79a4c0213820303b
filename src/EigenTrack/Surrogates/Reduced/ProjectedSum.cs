using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>M(μ) = Σ θq(μ) Mq seen from a basis V: the factors θq, and the terms Vᵀ Mq V.</summary>
internal sealed record ProjectedSum(Factors Factors, Matrix[] Terms, Scalars Scalars)
{
    /// <summary>Pieces that an enclosure may try, which is enough to close in on a few kinks.</summary>
    private const int MostPieces = 128;

    /// <summary>Fewer terms than this are summed as they are, as unpacking would cost more than it saves.</summary>
    private const int WorthPacking = 8;

    /// <summary>Doubled terms shrink to a quarter and not to a half, which pays sooner.</summary>
    private const int WorthPackingDoubled = 3;

    /// <summary>An enclosure overstates a stray, so it may show this many times what a sample may.</summary>
    private const double EnclosureExcess = 2;

    private readonly Lazy<double[]> norms = new(() => [.. Terms.Select(term => Vectors.Norm(term.Values))]);
    private readonly Lazy<PackedTerms> packed = new(() => new PackedTerms(Terms, Scalars));
    private readonly Lazy<Matrix[]> diagonals =
        new(() => [.. Terms.Select(term => Matrix.Create(term.Rows, 1, (i, _) => Math.Abs(term[i, i])))]);

    private bool IsPacked => Terms.Length >= (Scalars.AreComplex ? WorthPackingDoubled : WorthPacking);

    public static ProjectedSum Empty(Factors factors, Scalars scalars) =>
        new(factors, [.. Enumerable.Repeat(new Matrix(0, 0), factors.Count)], scalars);

    public static ProjectedSum Load(Archive archive) => new(
        StoredFactors.Load(archive.Child("factors")), [.. archive.Children("terms").Select(term => term.Matrix("projection"))],
        Scalars.Of(archive.Has("is_complex") && archive.Flag("is_complex")));

    /// <summary>(Σ weight · term) Y, without keeping the sum.</summary>
    public static Matrix Times(double[] weights, Matrix[] terms, Matrix vectors)
    {
        var product = new Matrix(terms[0].Rows, vectors.Columns);
        product.View.AddProduct(1, Matrix.Combine(weights, terms, Scratchpad.Borrow(terms[0].Values.Length)), vectors);
        return product;
    }

    public Archive Save() =>
        new Archive().With("factors", Factors.Save()).With("is_complex", Scalars.AreComplex)
            .With("terms", Terms.Select(term => new Archive().With("projection", term)));

    public Matrix At(ParameterPoint point) => Sum(Factors.At(point));

    /// <summary>Σ weight · term.</summary>
    public Matrix Sum(double[] weights) => IsPacked ? packed.Value.Sums([weights])[0] : Matrix.Combine(weights, Terms);

    /// <summary>For each basis vector v, Σ |weight · vᵀ term v|.</summary>
    public double[] Magnitudes(double[] weights) => Matrix.Combine(Array.ConvertAll(weights, Math.Abs), diagonals.Value).Values;

    /// <summary>Yᴴ (M(to) − M(from)) Y for each of some steps.</summary>
    public ComplexMatrix[] Changes((ParameterPoint From, ParameterPoint To)[] steps, Matrix vectors)
    {
        double[][] changes = Array.ConvertAll(steps, step => Factors.At(step.To));
        foreach (var (change, step) in changes.Zip(steps))
        {
            Vectors.AddScaled(change, -1, Factors.At(step.From));
        }

        return Products(changes, vectors);
    }

    /// <summary>Yᴴ (∂M/∂μ) Y for each parameter; null if a factor has no derivative here.</summary>
    public ComplexMatrix[]? Derivatives(ParameterPoint point, NaturalAxes axes, Matrix vectors)
    {
        var slopes = new double[axes.Dimension][];
        for (int axis = 0; axis < slopes.Length; axis++)
        {
            if (Factors.Slopes(point, axis, axes) is not { } along)
            {
                return null;
            }

            slopes[axis] = along;
        }

        return Products(slopes, vectors);
    }

    /// <summary>
    /// Whether M stays within a share of its size of the chord between the points. Formulas are enclosed, so that no narrow feature
    /// escapes. Other factors are sampled at so many even steps.
    /// </summary>
    public bool IsNearlyLinear(ParameterPoint from, ParameterPoint to, int steps, double slack)
    {
        double[] start = Factors.At(from), end = Factors.At(to), sizes = norms.Value;
        double allowed = slack * sizes.Select((size, q) => size * Math.Max(Math.Abs(start[q]), Math.Abs(end[q]))).Sum();
        double Stray(Func<int, double> distance) => sizes.Select((size, q) => size * Math.Abs(distance(q))).Sum();
        double Chord(int q, double share) => start[q] + (share * (end[q] - start[q]));
        bool StraysAt(double share) =>
            Factors.At(from.Towards(to, share)) is var factors && Stray(q => factors[q] - Chord(q, share)) > allowed;

        Queue<(double From, double To)> pieces = new([(0, 1)]);
        for (int tried = 0; pieces.TryDequeue(out var piece); tried++)
        {
            ParameterPoint left = from.Towards(to, piece.From), right = from.Towards(to, piece.To);
            Enclosure[] line = [.. Enumerable.Range(0, from.Dimension).Select(axis => Enclosure.Along(0, left[axis], right[axis]))];
            if (tried == MostPieces || Factors.Enclose(line) is not { } enclosed)
            {
                return !Enumerable.Range(1, Math.Max(0, steps - 1)).Any(step => StraysAt((double)step / steps));
            }

            double FromChord(int q) => enclosed[q].Radius + Math.Max(
                Math.Abs(enclosed[q].AtCorner(0) - Chord(q, piece.From)), Math.Abs(enclosed[q].AtCorner(1) - Chord(q, piece.To)));
            if (Stray(FromChord) <= EnclosureExcess * allowed)
            {
                continue;
            }

            double middle = (piece.From + piece.To) / 2;
            if (StraysAt(middle))
            {
                return false;
            }

            pieces.Enqueue((piece.From, middle));
            pieces.Enqueue((middle, piece.To));
        }

        return true;
    }

    /// <summary>The same for a longer basis. Each border is the whole new basis against its last, added columns.</summary>
    public ProjectedSum Bordered(Matrix[] borders, Workers workers) =>
        new(Factors, workers.Map([.. Terms.Zip(borders)], pair => pair.First.Bordered(pair.Second)), Scalars);

    /// <summary>Yᴴ (Σ weight · term) Y for each list of weights.</summary>
    private ComplexMatrix[] Products(double[][] weights, Matrix vectors)
    {
        if (IsPacked)
        {
            return Array.ConvertAll(packed.Value.Sums(weights), sum => Scalars.Form(vectors, sum.Times(vectors)));
        }

        return Array.ConvertAll(weights, own => Vectors.Norm(own) == 0
            ? Scalars.Entries(new Matrix(Scalars.Width * vectors.Columns, vectors.Columns))
            : Scalars.Form(vectors, Times(own, Terms, vectors)));
    }
}
