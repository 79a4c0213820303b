using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Forms;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using static EigenTrack.FiniteElements.Forms.Calculus;

namespace EigenTrack.Physics;

/// <summary>
/// The steady loads on a solid. They cause the displacement w with a(w, v) = ∫ f · v for all v, and add ∫ σ(w) : ∇uᵀ∇v + s(u, v) to the
/// stiffness a. The displacement itself is taken to be too small to change the shape.
/// </summary>
/// <param name="Forces">∫ f · v, over cells or facets, as <see cref="Assembler.Loads"/> takes it.</param>
/// <param name="Softening">s, by which the forces change as the solid moves. Dead loads have none.</param>
internal sealed record Preload(IReadOnlyList<Integral> Forces, IReadOnlyList<Integral> Softening)
{
    public static Preload None { get; } = new([], []);

    public static Preload operator +(Preload a, Preload b) => new([.. a.Forces, .. b.Forces], [.. a.Softening, .. b.Softening]);

    public static bool IsZero(Formula formula) => !formula.DependsOnParameters && !formula.DependsOnPosition && formula.Evaluate([]) == 0;

    /// <summary>A force along one axis, for each unit of the cells' or facets' measure, that keeps its size and direction.</summary>
    public static Preload Dead(LagrangeSpace space, Cell[] cells, int axis, Formula force) => IsZero(force) ? None
        : new((force * Inner(Component(Field.Trial(space), axis), Component(Field.Test(space), axis))).Over(cells), []);

    public Preload On(RefinedSpace refined) => new(refined.Refine(Forces), refined.Refine(Softening));
}
