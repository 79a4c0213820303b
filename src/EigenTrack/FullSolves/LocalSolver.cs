using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;

namespace EigenTrack.FullSolves;

/// <summary>Solves on this machine: several points at once as far as memory allows, or else one point on all cores.</summary>
internal sealed class LocalSolver(Model model, Eigensolver eigensolver, Workers workers, ParameterBox? box = null) : IFullSolver
{
    /// <summary>Two threads on one large solve take the same time as two solves at once, and half the memory.</summary>
    private const int ThreadsPerLargeSolve = 2;

    public int BatchSize => 1;

    public void Solve(IReadOnlyList<SolveRequest> requests, Action<int, Eigenpairs> receive)
    {
        if (requests.Count == 0)
        {
            return;
        }

        Pencil? first = model.Assemble(requests[0].Point, workers);
        int lanes = Math.Min(requests.Count, eigensolver.ConcurrentSolves(first.Stiffness.Pattern, workers));
        if (model.Affine is not null && eigensolver.IsLarge(first.Stiffness.Pattern, workers))
        {
            lanes = Math.Min(lanes, Math.Max(1, workers.Count / ThreadsPerLargeSolve));
        }

        At(requests[0].Point, () => eigensolver.MassIsDefinite(first, workers));
        Workers share = workers with { Count = workers.Count / lanes };
        var gate = new Lock();
        int next = -1;
        workers.For(lanes, _ =>
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref next)) < requests.Count;)
                {
                    SolveRequest request = requests[index];
                    Pencil pencil = index == 0 ? Interlocked.Exchange(ref first, null)! : model.Assemble(request.Point, share);
                    Eigenpairs? pairs = null;
                    At(request.Point, () => pairs = model.Solve(pencil, request.Spectrum, request.Start, eigensolver, share));
                    lock (gate)
                    {
                        receive(index, pairs!);
                    }
                }
            }
            finally
            {
                // After a failure the other lanes take no further point.
                Interlocked.Exchange(ref next, requests.Count);
            }
        });
    }

    /// <summary>Runs a step, and names the point in its failures.</summary>
    private void At(ParameterPoint point, Action step)
    {
        string Place() =>
            box?.Describe(point) ?? FormattableString.Invariant($"({string.Join(", ", point.Values.ToArray().Select(Invariant))})");
        static string Invariant(double value) => FormattableString.Invariant($"{value:G6}");
        try
        {
            step();
        }
        catch (InputException failure)
        {
            throw new InputException($"At {Place()}: {failure.Message}", failure);
        }
        catch (ComputationException failure)
        {
            throw new ComputationException($"At {Place()}: {failure.Message}", failure);
        }
        catch (OutOfMemoryException failure)
        {
            throw new ComputationException($"At {Place()}: The solve ran out of memory. Use fewer threads or a narrower window.", failure);
        }
    }
}
