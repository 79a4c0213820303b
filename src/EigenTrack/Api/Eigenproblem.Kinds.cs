using EigenTrack.Api;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;

namespace EigenTrack;

public sealed partial class Eigenproblem
{
    /// <summary>(K + iωG − ω²M) u = 0, for sums of factor × real matrix. The eigenvalue is ω², for ω ≥ 0.</summary>
    /// <param name="parameters">The box.</param>
    /// <param name="spectrum">The wanted values of ω², or frequencies.</param>
    /// <param name="stiffness">The terms of K.</param>
    /// <param name="mass">The terms of M, or null for the identity.</param>
    /// <param name="gyroscopic">The terms of the skew G, whose factors hold the speed.</param>
    /// <exception cref="InputException">As for <see cref="FromMatrices"/>; or a term is complex, or G is not skew.</exception>
    public static Eigenproblem FromRotor(
        IReadOnlyList<Parameter> parameters, Spectrum spectrum, IReadOnlyList<PencilTerm> stiffness, IReadOnlyList<PencilTerm>? mass,
        IReadOnlyList<PencilTerm> gyroscopic)
    {
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, new RotorModel(CallerTerms.Written(box, stiffness, mass, Arguments.Given(gyroscopic))));
    }

    /// <summary>The same for a rotor that your own code assembles.</summary>
    /// <param name="parameters">The box.</param>
    /// <param name="spectrum">The wanted values of ω², or frequencies.</param>
    /// <param name="model">Gives K and M.</param>
    /// <param name="gyroscopic">Gives the skew G at a point, with the speed in it. It is called as the model is.</param>
    /// <exception cref="InputException">A parameter is wrong.</exception>
    public static Eigenproblem FromRotor(
        IReadOnlyList<Parameter> parameters, Spectrum spectrum, IParametricModel model,
        Func<IReadOnlyList<double>, PencilMatrix> gyroscopic)
    {
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, new RotorModel(new CallerModel(box, Arguments.Given(model), Arguments.Given(gyroscopic))));
    }

    /// <summary>K u = λ G u, for sums of factor × matrix. The eigenvalue is the load factor.</summary>
    /// <param name="parameters">The box.</param>
    /// <param name="spectrum">The lowest positive load factors, or a window that may hold negative ones.</param>
    /// <param name="stiffness">The terms of K, which must be positive definite.</param>
    /// <param name="geometric">The terms of G, which may have any sign.</param>
    /// <exception cref="InputException">As for <see cref="FromMatrices"/>.</exception>
    public static Eigenproblem FromBuckling(
        IReadOnlyList<Parameter> parameters, Spectrum spectrum, IReadOnlyList<PencilTerm> stiffness, IReadOnlyList<PencilTerm> geometric)
    {
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, new BucklingModel(CallerTerms.Written(box, stiffness, Arguments.Given(geometric), isBuckling: true)));
    }

    /// <summary>The same for a structure that your own code assembles.</summary>
    /// <param name="parameters">The box.</param>
    /// <param name="spectrum">The lowest positive load factors, or a window that may hold negative ones.</param>
    /// <param name="model">Gives K, and G in the mass's place.</param>
    /// <exception cref="InputException">A parameter is wrong.</exception>
    public static Eigenproblem FromBuckling(IReadOnlyList<Parameter> parameters, Spectrum spectrum, IParametricModel model)
    {
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, new BucklingModel(new CallerModel(box, Arguments.Given(model), isBuckling: true)));
    }
}
