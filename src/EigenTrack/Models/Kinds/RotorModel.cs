using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Kinds;

/// <summary>
/// (K + iωG − ω²M) u = 0, for a positive definite K and a skew G. With z = (u, ωu), it is the Hermitian definite pencil
/// [[iG, −M], [−M, 0]] z = (−1/ω) diag(K, M) z. The user's eigenvalue is ω².
/// </summary>
/// <param name="written">The complex model whose stiffness is K + iG, and whose mass is M.</param>
internal sealed class RotorModel(Model written) : ReciprocalModel(written)
{
    private const string IndefiniteMass =
        "The rotor's mass is not positive definite. Its rows may be empty throughout the box, but no other motion may lack mass. " +
        "Check the signs, start a mass's range above zero, or add a little mass to the diagonal.";

    private static readonly Reciprocal Squared = new(Sign: 1, Power: 2);

    private StateLayout? layout;

    public override AffinePencil? Affine => field ??=
        Written.Affine is { StiffnessFactors: FormulaFactors stiffness, MassFactors: FormulaFactors mass } affine
            ? Linearised(affine, stiffness, mass)
            : null;

    public override Scalars Scalars => Scalars.Complex;

    public override Quantity Quantity => Written.Quantity;

    /// <summary>Which unknowns have velocities is not known before an assembly.</summary>
    public override int? StoredRows => null;

    /// <summary>That of the first pencil that was made. Any other has the same unknowns.</summary>
    public StateLayout Layout => layout!;

    protected override string IfSingular =>
        "the rotor is free to move, often along or about its axis, or a bearing has vanished. " +
        "Remove the axial and torsional rows with 'drop'; or hold the motion by a spring that gives it a tenth of the lowest " +
        "other frequency, and start the window above it; or start the bearing's range above zero.";

    protected override string IfIndefinite =>
        "the rotor is statically unstable, as it is beyond a critical speed in its own frame, " +
        "and its frequencies need not be real. End the range short of there, or label a sweep of your own solves with 'match'.";

    public override Spectrum[] Sides(Spectrum wanted) =>
        [Squared.Of(wanted) ?? throw new InputException("spectrum.window: a rotor's eigenvalues ω² are positive. End the window above 0.")];

    public override string WhyTooFew(int found, int wanted, double limit) =>
        FormattableString.Invariant($"The rotor has only {found} eigenvalue{(found == 1 ? "" : "s")} below {limit:0e0}, ") +
        $"and spectrum.lowest asks for {wanted}. It has one for each unknown with mass. Ask for fewer, or give a window.";

    public override string WhyNotDefinite(Pencil pencil, Eigensolver eigensolver, Workers workers)
    {
        int[] velocities = [.. Enumerable.Range(0, pencil.Size).Skip(Layout.DisplacementRows)];
        (SparsePattern pattern, int[] entries) = pencil.Mass.Pattern.Restricted(velocities);
        var mass = new SymmetricMatrix(pattern, Array.ConvertAll(entries, entry => pencil.Mass.Values[entry]));
        return mass.Size == 0 || new Eigensolver().CountNegative(Softened(mass), workers) == 0
            ? base.WhyNotDefinite(pencil, eigensolver, workers)
            : IndefiniteMass;
    }

    /// <summary>Requires an earlier assembly.</summary>
    public override Matrix InUsersRows(Matrix vectors) =>
        base.InUsersRows(vectors.SelectRows([.. Enumerable.Range(0, Layout.DisplacementRows)]));

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is { } affine)
        {
            return affine.At(point, workers);
        }

        Pencil pencil = Written.Assemble(point, workers);
        HermitianMatrix[] parts = Parts([pencil.Stiffness, pencil.Mass]);
        StateLayout here = LaidOut(parts[1..]);
        double[] mass = parts[1].Real.Values;
        return new Pencil(here.Coupling(parts[0].Imaginary, mass), here.Energy(parts[0].Real.Values, mass))
        {
            HasDefiniteMass = true,
            Precision = pencil.Precision,
            Scalars = Scalars,
        };
    }

    /// <summary>For a full solve's modes, given by ω² and z.</summary>
    public RotorMode[] Modes(ParameterPoint point, double[] eigenvalues, Matrix vectors, Workers workers)
    {
        SymmetricMatrix coupling = Assemble(point, workers).Stiffness;
        Matrix atRest = Layout.AtRest(vectors);
        return RotorMode.Of(eigenvalues, atRest, coupling.Times(atRest, workers), coupling.Times(Layout.Moving(vectors), workers));
    }

    private HermitianMatrix[] Parts(IReadOnlyList<SymmetricMatrix> stored) =>
        Written.Scalars.AreComplex ? HermitianMatrix.Undoubled(stored) : [.. stored.Select(matrix => new HermitianMatrix(matrix))];

    private StateLayout LaidOut(HermitianMatrix[] masses)
    {
        SymmetricMatrix sizes = SymmetricMatrix.Combine(
            Array.ConvertAll(masses, _ => 1.0),
            Array.ConvertAll(masses, mass => new SymmetricMatrix(mass.Pattern, Array.ConvertAll(mass.Real.Values, Math.Abs))));
        StateLayout here = MassCheck.CouplesMassless(sizes) ? throw new InputException(IndefiniteMass) : new StateLayout(sizes);
        int[] first = (Interlocked.CompareExchange(ref layout, here, null) ?? here).Massive;
        if (!first.AsSpan().SequenceEqual(here.Massive))
        {
            int row = first.Except(here.Massive).Concat(here.Massive.Except(first)).Min();
            throw new InputException(
                $"The rotor has mass in {Describe(2 * row)} at one point, and none at another. Start that mass's range above zero.");
        }

        return here;
    }

    /// <summary>Terms with the same factor become one, and none is made of zeros.</summary>
    private AffinePencil Linearised(AffinePencil affine, FormulaFactors stiffnessFactors, FormulaFactors massFactors)
    {
        HermitianMatrix[] parts = Parts(affine.Terms), stiffness = parts[..stiffnessFactors.Count], mass = parts[stiffnessFactors.Count..];
        StateLayout places = LaidOut(mass);
        List<Formula> couplingFactors = [], energyFactors = [];
        List<SymmetricMatrix> couplings = [], energies = [];
        foreach (Formula factor in stiffnessFactors.Formulas.Concat(massFactors.Formulas).DistinctBy(formula => formula.Text))
        {
            HermitianMatrix Sum(FormulaFactors factors, HermitianMatrix[] terms) =>
                HermitianMatrix.Combine([.. factors.Formulas.Select(formula => formula.Text == factor.Text ? 1.0 : 0)], terms);
            HermitianMatrix own = Sum(stiffnessFactors, stiffness);
            double[] ownMass = Sum(massFactors, mass).Real.Values;
            AddUnlessZero(couplingFactors, couplings, factor, places.Coupling(own.Imaginary, ownMass));
            AddUnlessZero(energyFactors, energies, factor, places.Energy(own.Real.Values, ownMass));
        }

        if (couplings.Count == 0)
        {
            throw new InputException("The rotor's mass and gyroscopic terms are all zero, so it has no frequencies. Check those matrices.");
        }

        return new AffinePencil(stiffnessFactors.With(couplingFactors), couplings, stiffnessFactors.With(energyFactors), energies)
        {
            HasDefiniteMass = HasDefiniteMass,
            Precision = affine.Precision,
            Scalars = Scalars,
        };
    }

    private static void AddUnlessZero(List<Formula> factors, List<SymmetricMatrix> terms, Formula factor, SymmetricMatrix term)
    {
        if (Array.Exists(term.Values, value => value != 0))
        {
            factors.Add(factor);
            terms.Add(term);
        }
    }
}
