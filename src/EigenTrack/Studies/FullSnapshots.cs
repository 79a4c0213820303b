using EigenTrack.Dense;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Tracking;

namespace EigenTrack.Studies;

/// <summary>Snapshots of the full model's window. Their vectors are known here alone.</summary>
internal sealed class FullSnapshots(Workbench bench, IProgress<RunProgress>? progress) : ISnapshotSource
{
    private int solved;

    public RoundingWatch Rounding { get; } = new(bench.Study);

    /// <summary>The B-orthonormal eigenvectors of one of this source's snapshots.</summary>
    public static Matrix VectorsOf(Snapshot snapshot) => ((Solved)snapshot).Vectors;

    public IReadOnlyList<Snapshot> At(IReadOnlyList<ParameterPoint> points)
    {
        var snapshots = new Snapshot[points.Count];
        bench.Solver.Solve([.. points.Select(point => new SolveRequest(point, bench.Study.Spectrum))], (index, pairs) =>
        {
            snapshots[index] = new Solved(points[index], pairs.Values, pairs.Vectors);
            Rounding.Note(points[index], pairs);
            progress?.Report(RunProgress.Solving(++solved));
        });
        return snapshots;
    }

    public Matrix Overlap(Snapshot from, Snapshot to)
    {
        // A model that is not affine may be an outside program, which is not worth running at a new point for this.
        Model model = bench.Study.Model;
        SymmetricMatrix mass = model.Affine?.MassAt(from.Point.Towards(to.Point, 0.5)) ?? model.Assemble(from.Point, bench.Workers).Mass;

        Matrix u = VectorsOf(from), v = VectorsOf(to);
        Matrix weightedU = mass.Times(u, bench.Workers), weightedV = mass.Times(v, bench.Workers);
        double[] normsU = Norms(u, weightedU), normsV = Norms(v, weightedV);
        Matrix products = model.Scalars.Products(u, weightedV, bench.Workers).Magnitudes();
        return Matrix.Create(from.Count, to.Count, (j, l) => products[j, l] / Math.Max(normsU[j] * normsV[l], double.Epsilon));
    }

    private static double[] Norms(Matrix vectors, Matrix weighted) =>
        [.. Enumerable.Range(0, vectors.Columns).Select(j => Math.Sqrt(Math.Max(0, Vectors.Dot(vectors.Column(j), weighted.Column(j)))))];

    private sealed record Solved(ParameterPoint Point, double[] Values, Matrix Vectors) : Snapshot(Point, Values);
}
