using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>The reduced model at one point, solved with a shift that suits the eigenvalues there.</summary>
internal sealed class ReducedPencil
{
    /// <summary>A shift within this factor of the best costs the dense solve few digits.</summary>
    private const double GoodForValues = 300;

    /// <summary>The error estimate is overstated by about the factor itself.</summary>
    private const double GoodForErrors = 5;

    /// <summary>A shift that is many decades off shows the eigenvalues only roughly, so it may take a few rounds.</summary>
    private const int MostReshifts = 3;

    private readonly ReducedModel model;
    private readonly ParameterPoint point;
    private readonly Matrix mass;
    private DefinitePencil pencil;
    private double? bestShift;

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

    /// <summary>That of the dense solve.</summary>
    public double Shift => pencil.Shift;

    /// <summary>The energy A + sB in which errors are measured here: a shift that suits the eigenvalues, and the inverse root.</summary>
    public (double Shift, InverseRoot Root) Energy()
    {
        double best = bestShift ?? EnergyShift.For(Guarded());
        return !IsWithin(GoodForErrors, best) && Cholesky.InverseRoot(model.Energy(point, best)) is { } root
            ? (best, root)
            : (Shift, pencil.Root);
    }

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
            var modes = new RitzModes(values, vectors, model.Window.At(values));
            double best = (bestShift = EnergyShift.For(modes)).Value;

            // A shift that only just makes the pencil definite costs digits too.
            if (round == MostReshifts || (IsWithin(GoodForValues, best) && Shift > -1.1 * values.FirstOrDefault()))
            {
                double[]? errors = null;
                return modes with { Errors = () => errors ??= ErrorEstimate.Of(model, this, modes), Mass = mass };
            }

            pencil = Reduce(best);
        }
    }

    private bool IsWithin(double factor, double best) => best < factor * Shift && Shift < factor * best;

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
        $"At {model.Box.Describe(point)} the mass is not positive, or shares a null vector with the stiffness" +
        (model.IsExact ? "" : "; or the stiffness or the mass spans so many decades across the box that the reduced model has lost it") +
        ". Narrow the range, or mend the model.");
}
