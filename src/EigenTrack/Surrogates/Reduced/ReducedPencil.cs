using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>The reduced model at one point, solved with a shift that suits the eigenvalues there.</summary>
internal sealed class ReducedPencil
{
    /// <summary>A shift within this factor of the best is not worth a second solve.</summary>
    private const double GoodEnough = 10;

    /// <summary>A shift that is many decades off shows the eigenvalues only roughly, so it may take a few rounds.</summary>
    private const int MostReshifts = 3;

    private readonly ReducedModel model;
    private readonly ParameterPoint point;
    private readonly Matrix mass;
    private DefinitePencil pencil;

    public ReducedPencil(ReducedModel model, ParameterPoint point)
    {
        (this.model, this.point, Norm) = (model, point, model.NormNear(point));
        StiffnessFactors = model.Stiffness.Factors.At(point);
        MassFactors = model.Mass.Factors.At(point);
        mass = MassFactors is [1] ? model.Mass.Terms[0] : Matrix.Combine(MassFactors, model.Mass.Terms);
        pencil = Reduce(Norm.Shift);
    }

    public double[] StiffnessFactors { get; }

    public double[] MassFactors { get; }

    public LocalNorm Norm { get; }

    public double Shift => pencil.Shift;

    /// <summary>The least ratio of the energy here to the norm's, on the basis. It converts that norm to this point's.</summary>
    public double Coercivity() => pencil.Coercivity(Norm.Energy(model));

    /// <summary>The factor by which that conversion may overstate a residual.</summary>
    public double Pessimism() => pencil.Spread(Norm.Energy(model));

    public RitzModes Lowest(int count) => Solve(() => count);

    /// <summary>The modes up to the guard band's end, and one more.</summary>
    public RitzModes Guarded() => Solve(() =>
    {
        double[] lowest = pencil.Eigenvalues([.. Enumerable.Range(0, Math.Min(model.Window.ValuesNeeded, pencil.FiniteCount))]);
        return pencil.CountBelow(model.Window.At(lowest).Above(1)) + 1;
    });

    private RitzModes Solve(Func<int> count)
    {
        for (int round = 0; ; round++)
        {
            var (values, vectors) = pencil.Lowest(Math.Min(Math.Max(count(), model.Window.ValuesNeeded), pencil.FiniteCount));
            LocalWindow window = model.Window.At(values);
            double best = values.Length == 0 ? Shift : EnergyShift.For(values[0], values[^1], window);
            if (round == MostReshifts || (best < GoodEnough * Shift && Shift < GoodEnough * best && Shift > -1.1 * values.FirstOrDefault()))
            {
                double[]? errors = null;
                return new RitzModes(values, vectors, window)
                {
                    Errors = () => errors ??= ErrorEstimate.Of(model, this, values, vectors, window),
                    Mass = mass,
                };
            }

            pencil = Reduce(best);
        }
    }

    /// <summary>With the first shift, from this one up, that makes the pencil definite.</summary>
    private DefinitePencil Reduce(double least)
    {
        for (double shift = least; shift < 1e24 * least; shift *= 4)
        {
            if (DefinitePencil.Reduce(StiffnessFactors, model.Stiffness.Terms, mass, shift) is { } reduced)
            {
                return reduced.HasNegativeMass ? throw Indefinite() : reduced;
            }
        }

        throw Indefinite();
    }

    private InputException Indefinite() => new(
        $"At {model.Box.Describe(point)} the mass is not positive, or shares a null vector with the stiffness. " +
        "Narrow the range, or mend the model.");
}
