using EigenTrack.Tracking;

namespace EigenTrack;

/// <summary>How far an answer can be relied on.</summary>
public enum Trust
{
    /// <summary>Nothing speaks against it.</summary>
    Sound,

    /// <summary>An error estimate exceeds the tolerance, by at most ten times.</summary>
    Imprecise,

    /// <summary>An error estimate exceeds ten times the tolerance, a mode has no branch, or a mode may be missing.</summary>
    Doubtful,
}

/// <summary>The branches at one point, with the result of checking them there.</summary>
public sealed class Answer
{
    internal Answer(BranchValue[] values, Trust trust = Trust.Sound, string? warning = null) =>
        (Branches, Trust, Warning) = (values, trust, warning);

    /// <summary>The branches in the window, by ascending number.</summary>
    public IReadOnlyList<BranchValue> Values => Branches;

    /// <summary>The verdict. It also covers what is absent from the values.</summary>
    public Trust Trust { get; }

    /// <summary>What was found, and what to do about it; null if there is nothing to say.</summary>
    public string? Warning { get; }

    /// <summary>The modes in the window that have names, by name. A name whose mode is outside the window is absent.</summary>
    public IReadOnlyDictionary<string, NamedValue> Named => Names.ToDictionary(named => named.Name);

    /// <summary>
    /// For each of the <see cref="Values"/>, ∂λ/∂μ by each parameter in their order, or null where it has none, as at a cone's tip. The
    /// list is empty unless gradients were asked for.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>?> Gradients { get; private init; } = [];

    internal BranchValue[] Branches { get; }

    internal NamedValue[] Names { get; private init; } = [];

    /// <summary>What the errors are relative to, if the surrogate estimates them.</summary>
    internal RelativeScale? Scale { get; init; }

    internal NamedValue[] NamesOf(int mode) => Array.FindAll(Names, named => named.Mode == mode);

    internal Answer WithValues(BranchValue[] values) => new(values, Trust, Warning) { Scale = Scale };

    internal Answer WithNames(NamedValue[] names) => new(Branches, Trust, Warning) { Scale = Scale, Gradients = Gradients, Names = names };

    internal Answer WithGradients(double[]?[] gradients) =>
        new(Branches, Trust, Warning) { Scale = Scale, Gradients = gradients[..Branches.Length], Names = Names };
}
