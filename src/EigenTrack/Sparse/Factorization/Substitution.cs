using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// One solve with the factors of P S M S Pᵀ = L D Lᵀ, on a work bundle that is ordered by slot. Each part of it is permuted and scaled
/// while it is in the cache anyway.
/// </summary>
internal sealed class Substitution(Analysis analysis, Multifrontal factors, Bundle work, Workers workers)
{
    private readonly Subtrees tree = analysis.Subtrees;

    private Span<Vector512<double>> Copies => work.Lines[analysis.Pattern.Size..];

    /// <summary>Work ← C P X, where C is the Cholesky factor of |D|⁻¹.</summary>
    public void DivideByRoot(Bundle source)
    {
        Span<Vector512<double>> x = work.Lines, from = source.Lines;
        for (int slot = 0; slot < analysis.Order.Length; slot++)
        {
            x[slot] = from[analysis.Order[slot]];
        }

        foreach (Panel panel in factors.Panels)
        {
            factors.Pivots.Divide(x, panel.Own, root: true);
        }
    }

    /// <summary>Work ← D⁻¹ L⁻¹ P S X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Bundle source)
    {
        Copies.Clear();
        workers.For(tree.Runs.Count, run => Forward(source, tree.Runs[run].First, tree.Runs[run].End));
        foreach (int s in tree.Trunk)
        {
            Read(source, SlotsOf(s, s + 1));
        }

        Span<Vector512<double>> x = work.Lines, copies = Copies;
        for (int i = 0; i < copies.Length; i++)
        {
            x[tree.Copies[i]] += copies[i];
        }

        foreach (int s in tree.Trunk)
        {
            factors.Panels[s].Forward(work, workers);
            factors.Pivots.Divide(x, factors.Panels[s].Own, root: false);
        }
    }

    /// <summary>X ← S Pᵀ L⁻ᵀ work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Bundle target)
    {
        for (int i = tree.Trunk.Count - 1; i >= 0; i--)
        {
            int s = tree.Trunk[i];
            factors.Panels[s].Backward(work, workers);
            Write(target, SlotsOf(s, s + 1));
        }

        Span<Vector512<double>> x = work.Lines, copies = Copies;
        for (int i = 0; i < copies.Length; i++)
        {
            copies[i] = x[tree.Copies[i]];
        }

        workers.For(tree.Runs.Count, run => Backward(target, tree.Runs[run].First, tree.Runs[run].End));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Bundle source, int first, int end)
    {
        Read(source, SlotsOf(first, end));
        Span<double> values = work.Values;
        Span<Vector512<double>> x = work.Lines;
        foreach (ref readonly Panel panel in factors.Panels.AsSpan(first..end))
        {
            panel.Forward(values);
            factors.Pivots.Divide(x, panel.Own, root: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Bundle target, int first, int end)
    {
        Span<double> values = work.Values;
        for (int s = end - 1; s >= first; s--)
        {
            factors.Panels[s].Backward(values);
        }

        Write(target, SlotsOf(first, end));
    }

    private Range SlotsOf(int first, int end) =>
        analysis.Nodes[first].First..(analysis.Nodes[end - 1].First + analysis.Nodes[end - 1].Width);

    private void Read(Bundle source, Range slots) => Simd.Best.Gather(
        work.Values[(slots.Start.Value * Bundle.Width)..], source.Values, analysis.Order.AsSpan(slots), factors.Scales.AsSpan(slots));

    private void Write(Bundle target, Range slots) => Simd.Best.Scatter(
        target.Values, work.Values[(slots.Start.Value * Bundle.Width)..], analysis.Order.AsSpan(slots), factors.Scales.AsSpan(slots));
}
