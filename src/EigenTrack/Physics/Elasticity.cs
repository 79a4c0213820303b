using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Forms;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using static EigenTrack.FiniteElements.Forms.Calculus;

namespace EigenTrack.Physics;

/// <summary>
/// Free vibration of an isotropic solid with the displacement u, whose sides are free of traction where they are not fixed:
/// a(u, v) = ∫ λ div u div v + 2G ε(u) : ε(v), and b(u, v) = ∫ ρ u · v. Here λ and G are Lamé's constants, and the eigenvalue is ω².
/// </summary>
internal static class Elasticity
{
    public static Limits YoungLimits => Limits.Positive;

    public static Limits PoissonLimits { get; } = new(value => value is > -1 and < 0.5, "between -1 and 0.5");

    public static Limits DensityLimits => Limits.NotNegative;

    public static WeakForm Form(LagrangeSpace space, IReadOnlyList<Region> regions)
    {
        Field u = Field.Trial(space), v = Field.Test(space);
        List<Integral> stiffness = [], mass = [];
        foreach (Region region in regions)
        {
            // A sheet in plane stress is free to thin, which turns the 1 − 2ν of Lamé's λ into 1 − ν.
            Coefficient young = region.Young, nu = region.Poisson;
            Coefficient lambda = young * nu / ((1 + nu) * (1 - ((region.IsPlaneStress ? 1 : 2) * nu)));
            Coefficient shear = young / (2 + (2 * nu));

            // With ε(v) = (∇v + ∇vᵀ) / 2 symmetric, 2 ε(u) : ε(v) = ∇u : (∇v + ∇vᵀ).
            Integrand a = (lambda * Inner(Div(u), Div(v))) + (shear * Inner(Grad(u), Grad(v) + Transpose(Grad(v))));
            Integrand b = region.Density * Inner(u, v);
            stiffness.AddRange(a.Over(region.Cells));
            mass.AddRange(b.Over(region.Cells));
        }

        return new WeakForm(stiffness, mass, Quantity.Frequency);
    }

    /// <summary>
    /// Whether the parameters change the material only by one factor throughout. Given loads then cause the same stress for all of them.
    /// </summary>
    public static bool ScalesAsAWhole(IReadOnlyList<Region> regions) =>
        regions.All(region => !region.Poisson.DependsOnParameters && region.Young.Separate() is not null)
        && regions.SelectMany(region => region.Young.Separate()!).DistinctBy(term => term.Factor.Text).Count() == 1;

    /// <summary>Cells of one material. In two dimensions they are in plane strain, unless they are in plane stress.</summary>
    internal sealed record Region(Cell[] Cells, Formula Young, Formula Poisson, Formula Density, bool IsPlaneStress);
}
