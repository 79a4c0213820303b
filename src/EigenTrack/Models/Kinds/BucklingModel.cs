using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using static System.FormattableString;

namespace EigenTrack.Models.Kinds;

/// <summary>
/// K u = λ G u, for a positive definite K and a G of any sign, as the definite pencil −G u = (−1/λ) K u. Shapes have uᴴK u = 1.
/// </summary>
/// <param name="written">The model whose stiffness is K, and which has G in the mass's place.</param>
internal sealed class BucklingModel(Model written) : ReciprocalModel(written)
{
    private static readonly Reciprocal[] Signs = [new(Sign: -1, Power: 1), new(Sign: 1, Power: 1)];

    public override AffinePencil? Affine => field ??= Written.Affine is { } affine ? Exchanged(affine) : null;

    public override Scalars Scalars => Written.Scalars;

    public override Quantity Quantity => Quantity.LoadFactor;

    protected override string IfSingular =>
        "the structure, or a part of it, can move without strain, and so has no load factors. " +
        "Hold that motion by a support, or end the range short of where a spring vanishes.";

    protected override string IfIndefinite =>
        "the structure is unstable before the geometric terms load it. " +
        "Narrow the range, or move the terms of the load from stiffness to geometric, with the opposite sign.";

    public override Spectrum[] Sides(Spectrum wanted) => wanted.Quantity.IsRoot
        ? throw new InputException("spectrum.frequency_window: load factors are no frequencies. Give window or lowest in its place.")
        : [.. Signs.Select(sign => sign.Of(wanted with { Quantity = Quantity })).OfType<Spectrum>()];

    /// <summary>The zeros are G's null space. A program is taken to write G with the digits of K.</summary>
    public override double ScatterOfZeros(Pencil pencil) => Written.Affine?.MassTerms.Max(WrittenDigits.Precision) ?? pencil.Precision;

    public override string WhyTooFew(int found, int wanted, double limit) =>
        (found == 0 ? "No load factor is" : found == 1 ? "Only 1 load factor is" : $"Only {found} load factors are") + " positive" +
        (double.IsFinite(limit) ? Invariant($" and below {limit:0e0}") : "") +
        $", and spectrum.lowest asks for {wanted} throughout the box. The load vanishes or pulls there, or acts on few motions. " +
        (double.IsFinite(limit) ? "A factor beyond that limit is lost in rounding, or in the digits of the geometric terms. " : "") +
        "Give a window in its place, which may be empty and may hold negative factors, or narrow the range.";

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is { } affine)
        {
            return affine.At(point, workers);
        }

        Pencil pencil = Written.Assemble(point, workers);
        return pencil with { Stiffness = NegatedModel.Negated(pencil.Mass), Mass = pencil.Stiffness, HasDefiniteMass = true };
    }

    private AffinePencil Exchanged(AffinePencil affine) =>
        new(affine.MassFactors, [.. affine.MassTerms.Select(NegatedModel.Negated)], affine.StiffnessFactors, affine.StiffnessTerms)
        {
            HasDefiniteMass = HasDefiniteMass,
            Precision = affine.Precision,
            Scalars = affine.Scalars,
        };
}
