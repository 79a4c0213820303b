namespace EigenTrack;

/// <summary>Your own model: it gives the matrices at any point of the box.</summary>
public interface IParametricModel
{
    /// <summary>
    /// A(μ), and B(μ) or null for the identity. The unknowns must be the same ones, in the same order, at every point.
    /// Complex matrices must be made as such at every point, also where their entries happen to be real.
    /// It may be called from several threads at once, unless <see cref="Eigenproblem.Threads"/> is 1.
    /// </summary>
    /// <param name="point">A value for each parameter, in their order.</param>
    (PencilMatrix Stiffness, PencilMatrix? Mass) Assemble(IReadOnlyList<double> point);
}
