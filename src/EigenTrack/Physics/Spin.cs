using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Forms;
using EigenTrack.Formulas;
using static EigenTrack.FiniteElements.Forms.Calculus;

namespace EigenTrack.Physics;

/// <summary>
/// A frame that turns at the speed Ω about the unit vector n through the point p. With P = I − n nᵀ, a solid in it bears the centrifugal
/// force ρ Ω² P (x + u − p), whose part in u is the spin softening, and Coriolis's force −2 ρ Ω n × ∂u/∂t.
/// </summary>
/// <param name="Speed">Ω, in radians per unit of time.</param>
/// <param name="Axis">Three components of any length along n.</param>
/// <param name="Through">Three coordinates.</param>
internal sealed record Spin(Formula Speed, Formula[] Axis, Formula[] Through)
{
    private Coefficient SquaredLength => Square(Axis[0]) + Square(Axis[1]) + Square(Axis[2]);

    private Coefficient Length => Coefficient.Sqrt(SquaredLength);

    public Preload Centrifugal(LagrangeSpace space, IReadOnlyList<Elasticity.Region> regions)
    {
        Field u = Field.Trial(space), v = Field.Test(space);
        Preload sum = Preload.None;
        foreach (Elasticity.Region region in regions)
        {
            for (int i = 0; i < u.Rows; i++)
            {
                for (int j = 0; j < u.Rows; j++)
                {
                    if (Projection(i, j) is { } entry)
                    {
                        Coefficient pull = Square(Speed) * region.Density * entry;
                        Coefficient arm = (Coefficient)Speed.Rewritten("xyz"[j..(j + 1)]) - Through[j];
                        Integrand softening = -1 * pull.WithConstantsInShape() * Inner(Component(u, j), Component(v, i));
                        sum += Preload.Dead(space, region.Cells, i, (pull * arm).ToFormula()) with
                        {
                            Softening = softening.Over(region.Cells),
                        };
                    }
                }
            }
        }

        return sum;
    }

    /// <summary>The skew form g(u, v) = ∫ 2 ρ Ω (n × u) · v.</summary>
    public List<Integral> Coriolis(LagrangeSpace space, IReadOnlyList<Elasticity.Region> regions)
    {
        Field u = Field.Trial(space), v = Field.Test(space);
        List<Integral> integrals = [];
        foreach (Elasticity.Region region in regions)
        {
            for (int k = 0; k < 3; k++)
            {
                int i = (k + 1) % 3, j = (k + 2) % 3;
                if (Math.Max(i, j) < u.Rows && !Preload.IsZero(Axis[k]))
                {
                    Coefficient size = ((Coefficient)Speed * region.Density * Axis[k] / Length).WithConstantsInShape();
                    Integrand turn = (2 * size * Inner(Component(u, i), Component(v, j)))
                        + (-2 * size * Inner(Component(u, j), Component(v, i)));
                    integrals.AddRange(turn.Over(region.Cells));
                }
            }
        }

        return integrals;
    }

    private static Coefficient Square(Coefficient a) => a * a;

    /// <summary>Pᵢⱼ, or null where it is zero.</summary>
    private Coefficient? Projection(int i, int j)
    {
        if (i != j)
        {
            return Preload.IsZero(Axis[i]) || Preload.IsZero(Axis[j]) ? null : -1 * ((Coefficient)Axis[i] * Axis[j]) / SquaredLength;
        }

        Formula next = Axis[(i + 1) % 3], last = Axis[(i + 2) % 3];
        return Preload.IsZero(next) && Preload.IsZero(last) ? null : (Square(next) + Square(last)) / SquaredLength;
    }
}
