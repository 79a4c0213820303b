using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>
/// The norm ‖r‖² = rᵀX⁻¹r of residuals, for the definite X = A + shift · B at one point. It serves the points around it at which the
/// pencil is much the same. Random probes Z with E[Z Zᵀ] = X⁻¹ give it as ‖Zᵀr‖², so all that is kept is Zᵀ T V for each term T.
/// </summary>
/// <param name="point">Where.</param>
/// <param name="shift">The shift.</param>
/// <param name="sketches">For the stiffness's terms, then the mass's. They have no rows if the basis is the whole space.</param>
internal sealed class LocalNorm(ParameterPoint point, double shift, Lazy<Matrix[]> sketches)
{
    /// <summary>With 48 probes, ‖Zᵀr‖² falls below 0.4 of its mean less than once in 10,000 times.</summary>
    /// <remarks>An interior window's sketches have further rows, for its <see cref="SpuriousModes"/>.</remarks>
    public const int Probes = 48;

    private Matrix? energy;

    public LocalNorm(ParameterPoint point, double shift, Matrix[] sketches)
        : this(point, shift, new Lazy<Matrix[]>(sketches))
    {
    }

    public ParameterPoint Point => point;

    public double Shift => shift;

    public Matrix[] Sketches => sketches.Value;

    public static LocalNorm Load(Archive archive) => new(
        new ParameterPoint(archive.Numbers("point")), archive.Number("shift"), [.. archive.Children("terms").Select(Sketch)]);

    /// <summary>Format 1 has one norm, at the box's centre, and stores its sketches with the terms.</summary>
    public static LocalNorm LoadSingle(Archive model, ParameterBox box) => new(
        box.Centre,
        model.Number("shift"),
        [.. model.Child("stiffness").Children("terms").Concat(model.Child("mass").Children("terms")).Select(Sketch)]);

    public Archive Save() => new Archive().With("point", point.Values.ToArray()).With("shift", shift)
        .With("terms", Sketches.Select(sketch => new Archive().With("sketch", sketch)));

    /// <summary>The same norm for some combinations of the basis's vectors. It is worked out only if a point near it is probed.</summary>
    public LocalNorm On(Matrix vectors) =>
        new(point, shift, new Lazy<Matrix[]>(() => Array.ConvertAll(Sketches, sketch => sketch.Times(vectors))));

    /// <summary>Whether there are no probes, as for the whole space. It is known without the sketches of combinations.</summary>
    public bool IsEmpty => sketches.IsValueCreated && Sketches[0].Rows == 0;

    /// <summary>Vᵀ X V, for the model whose basis the sketches are of.</summary>
    public Matrix Energy(ReducedModel model) => energy ??= model.Energy(point, shift);

    private static Matrix Sketch(Archive term) => term.Matrix("sketch");
}
