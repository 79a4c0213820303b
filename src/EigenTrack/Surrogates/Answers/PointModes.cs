using EigenTrack.Dense;

namespace EigenTrack.Surrogates.Answers;

/// <summary>A surrogate's answer at one point, with all else that the same small solve can tell. It is not for keeping.</summary>
/// <param name="answer">The branches in the window.</param>
/// <param name="gradients">Works out the <see cref="Gradients"/>.</param>
internal sealed class PointModes(Answer answer, Func<double[]?[]> gradients)
{
    public Answer Answer => answer;

    /// <summary>
    /// The answer's values, and after them the modes that the solve found outside the window. Those only show the way: the farther out
    /// they lie, the rougher are their values, and the less sure their labels.
    /// </summary>
    public BranchValue[] Modes { get; init; } = answer.Branches;

    /// <summary>For each of the <see cref="Modes"/>, ∂λ/∂μ by each parameter; null for a mode that has no derivative here.</summary>
    public double[]?[] Gradients => field ??= gradients();

    /// <summary>The reason for a gradient that is null, as a clause.</summary>
    public Func<string> WhyNoGradient { get; init; } = () => "the surrogate gives none";

    /// <summary>Those of the <see cref="Modes"/>; null for a surrogate that only interpolates values.</summary>
    public ModeShapes? Shapes { get; init; }

    /// <summary>Gives the answer's modes as coordinates in a reduced basis, in any phase; null where nothing needs them.</summary>
    public Func<Matrix>? Coordinates { get; init; }

    public bool IsInWindow(int mode) => mode >= 0 && mode < answer.Branches.Length;

    /// <summary>The branch's place among the <see cref="Modes"/>, or −1.</summary>
    public int Find(int branch) => Array.FindIndex(Modes, mode => mode.Branch == branch);
}
