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

    /// <summary>
    /// A shift below this many times the size of a negative eigenvalue only just makes the pencil definite, which costs digits.
    /// </summary>
    private const double LeastOverNegative = 1.1;

    /// <summary>A shift that is too small grows by this factor, well within the one that is good for values.</summary>
    private const double ShiftGrowth = 4;

    /// <summary>If a shift has grown by this factor, far beyond a double's digits, none will make the pencil definite.</summary>
    private const double WidestSearch = 1e24;

    private readonly ReducedModel model;
    private readonly ParameterPoint point;
    private readonly Matrix stiffness, mass;
    private readonly Matrix? guesses;
    private DefinitePencil pencil;
    private double? bestShift;
    private double? margin;
    private (double Shift, InverseRoot Root)? energy;

    /// <summary>With guesses of the lowest modes, it only improves those, and finds no mode that is unlike them.</summary>
    public ReducedPencil(ReducedModel model, ParameterPoint point, Matrix? guesses = null)
    {
        (this.model, this.point, this.guesses, Norm) = (model, point, guesses, model.NormNear(point));
        StiffnessFactors = model.Stiffness.Factors.At(point);
        MassFactors = model.Mass.Factors.At(point);
        stiffness = model.Stiffness.Sum(StiffnessFactors);
        mass = MassFactors is [1] ? model.Mass.Terms[0] : model.Mass.Sum(MassFactors);
        pencil = Reduce(Norm.Shift);
    }

    public double[] StiffnessFactors { get; }

    public double[] MassFactors { get; }

    public LocalNorm Norm { get; }

    public Scalars Scalars => model.Scalars;

    /// <summary>That of the dense solve.</summary>
    public double Shift => pencil.Shift;

    /// <summary>How many <see cref="SpuriousModes"/> the last solve removed.</summary>
    public int Spurious { get; private set; }

    /// <summary>The lowest Ritz value, whether it is near the window or not.</summary>
    public double LowestValue => pencil.Eigenvalues([0])[0];

    /// <summary>
    /// The margin on the squared norm of a residual. Where this point is softer than the norm's, a residual does more harm.
    /// </summary>
    public double Margin => margin ??= model.Safety * Energy().Root.GreatestRatio(Norm.Energy(model));

    /// <summary>The energy A + sB in which errors are measured here: a shift that suits the eigenvalues, and the inverse root.</summary>
    public (double Shift, InverseRoot Root) Energy()
    {
        // A solve settles the shift, and may itself ask for the energy.
        if (bestShift is null)
        {
            Guarded();
        }

        return energy ??= EnergyFor(bestShift!.Value);
    }

    /// <summary>The <see cref="LocalNorm"/>'s sketch of each mode's residual A u − λ B u.</summary>
    public Matrix Residuals(double[] values, Matrix vectors)
    {
        int terms = StiffnessFactors.Length;
        Matrix residuals = ProjectedSum.Times(StiffnessFactors, Norm.Sketches[..terms], vectors);
        Matrix inertial = ProjectedSum.Times(MassFactors, Norm.Sketches[terms..], vectors);
        for (int mode = 0; mode < values.Length; mode++)
        {
            Vectors.AddScaled(residuals.Column(mode), -values[mode], inertial.Column(mode));
        }

        return residuals;
    }

    /// <summary>
    /// The Ritz vectors, anywhere in the spectrum, whose residuals have less than a share of their energy, scaled to an energy of 1.
    /// </summary>
    public Matrix TrueModes(double share)
    {
        var (values, vectors) = pencil.Eigenpairs(0, pencil.FiniteCount);
        Matrix residuals = Residuals(values, vectors);
        List<int> found = [];
        for (int mode = 0; mode < values.Length; mode++)
        {
            Span<double> residual = residuals.Column(mode)[..LocalNorm.Probes];
            if (Vectors.Dot(residual, residual) < share * (values[mode] + Shift))
            {
                Vectors.Scale(vectors.Column(mode), 1 / Math.Sqrt(values[mode] + Shift));
                found.Add(mode);
            }
        }

        return vectors.SelectColumns(found);
    }

    /// <inheritdoc cref="ICheapModel.LowestModes"/>
    public RitzModes Lowest(int count) => Solve(() => count);

    /// <summary>The modes up to the guard band's end, and one more. For an interior window, those in it and its guard bands.</summary>
    public RitzModes Guarded() => Solve(() =>
    {
        double[] lowest = pencil.Eigenvalues([.. Enumerable.Range(0, Math.Min(model.Window.ValuesNeeded, pencil.FiniteCount))]);
        return pencil.CountBelow(model.Window.At(lowest).Above(1)) + 1;
    });

    private SolvedModes Solve(Func<int> count)
    {
        RitzPairs modes = WithGoodShift(count);
        if (model.Window.IsInterior && !model.IsExact)
        {
            RitzPairs candidates = modes;
            modes = SpuriousModes.Remove(this, candidates);
            Spurious = candidates.Values.Length - modes.Values.Length;
        }

        return new SolvedModes(this, modes);
    }

    private RitzPairs WithGoodShift(Func<int> count)
    {
        for (int round = 0; ; round++)
        {
            ModeRange ranks = model.Window.IsInterior
                ? new ModeRange(pencil.CountBelow(model.Window.At([]).Below(1)), pencil.CountBelow(model.Window.At([]).Above(1)))
                : new ModeRange(0, Math.Min(Math.Max(count(), model.Window.ValuesNeeded), pencil.FiniteCount));
            var (values, vectors) = pencil.Eigenpairs(ranks.First, ranks.Count);
            var modes = new RitzPairs(values, vectors, model.Window.At(values));
            double lowest = ranks.First > 0 ? LowestValue : values.FirstOrDefault();

            // An interior window's modes do not show how far down the spectrum goes. The norm's shift does.
            double best = model.Window.IsInterior ? Math.Max(Norm.Shift, -EnergyShift.OverNegative * lowest) : EnergyShift.For(modes);
            bestShift = best;
            if (round == MostReshifts || (IsWithin(GoodForValues, best) && Shift > -LeastOverNegative * lowest))
            {
                return modes;
            }

            pencil = Reduce(best);
        }
    }

    /// <summary>The dense solve's own factorization serves if its shift is near the best, which only a solve can tell.</summary>
    private (double Shift, InverseRoot Root) EnergyFor(double best)
    {
        if (!IsWithin(GoodForErrors, best) && Cholesky.InverseRoot(Matrix.Combine([1, best], [stiffness, mass]), Scalars) is { } root)
        {
            return (best, root);
        }

        return (Shift, pencil.Root);
    }

    private bool IsWithin(double factor, double best) => best < factor * Shift && Shift < factor * best;

    /// <summary>With the first shift, from this one up, that makes the pencil definite.</summary>
    private DefinitePencil Reduce(double least)
    {
        for (double shift = least; shift < WidestSearch * least; shift *= ShiftGrowth)
        {
            DefinitePencil? reduced = guesses is null
                ? DefinitePencil.Reduce(stiffness, mass, shift, Scalars)
                : DefinitePencil.Reduce(stiffness, mass, shift, Scalars, guesses);
            if (reduced is not null)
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

    private sealed record SolvedModes(ReducedPencil Pencil, RitzPairs Pairs) : RitzModes(Pairs.Values, Pairs.Vectors, Pairs.Window)
    {
        private double[]? errors;

        public override double[] Errors() => errors ??= ErrorEstimate.Of(Pencil.model, Pencil, Pairs);

        public override Matrix Weigh(Matrix shapes) => Pencil.mass.Times(shapes);
    }
}
