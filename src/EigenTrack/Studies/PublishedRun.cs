using EigenTrack.Dense;
using EigenTrack.Surrogates;
using EigenTrack.Tracking.Published;

namespace EigenTrack.Studies;

/// <summary>The published method from end to end: Algorithm 3 on full solves, and the linear surrogate through them.</summary>
internal static class PublishedRun
{
    public static Outcome Run(Workbench bench, IProgress<RunProgress>? progress)
    {
        Study study = bench.Study;
        if (study.Surrogate.Type == SurrogateType.Reduced)
        {
            throw new InputException("surrogate.type = \"reduced\" needs tracking.method = \"guarded\". Remove one of the two keys.");
        }

        var empty = new EmptyWindow(study, bench.Solver);
        var snapshots = new FullSnapshots(bench with { Solver = empty }, progress);
        PublishedTracking tracking = PublishedTracker.Track(study.Box, study.Spectrum, study.Tracking, snapshots);
        SolvedShapes[] shapes =
            [.. tracking.Snapshots.Select(at => SolvedShapes.Of(bench, at.Point, at.Values, FullSnapshots.VectorsOf(at)))];
        (Matrix basis, Matrix[] coordinates) = SideBySide(Array.ConvertAll(shapes, at => at.Vectors));
        return new Outcome
        {
            Question = study.Question,
            Unknowns = basis.Rows / study.Model.Scalars.Width,
            SolvedPoints = [.. tracking.Snapshots.Select(snapshot => snapshot.Point)],
            InertiaChecks = 0,
            WhySampled = "the published method counts at its grid's points only",
            Doubts = [.. tracking.Doubts, .. snapshots.Rounding.Doubts],
            Remarks = [.. study.Model.Warnings, .. empty.Warnings],
            EstimatedError = null,
            Greedy = [],
            History = tracking.History,
            Events = [],
            Surrogate = new LinearSurrogate(study.Box, tracking.History.Points, coordinates)
            {
                Whirls = study.Question.HasWhirl ? Array.ConvertAll(shapes, at => at.Whirls) : [],
            },
            Basis = new Lazy<ModeBasis>(new ModeBasis(basis, study.Model.Geometry) { Scalars = study.Model.Scalars }),
        };
    }

    /// <summary>The basis is simply all the points' shapes. A point's coordinates pick its own columns.</summary>
    private static (Matrix Basis, Matrix[] Coordinates) SideBySide(Matrix[] shapes)
    {
        var basis = new Matrix(shapes[0].Rows, shapes.Sum(atPoint => atPoint.Columns));
        var coordinates = new Matrix[shapes.Length];
        int first = 0;
        for (int point = 0; point < shapes.Length; point++)
        {
            shapes[point].Values.CopyTo(basis.Values, first * basis.Rows);
            coordinates[point] = Matrix.Create(basis.Columns, shapes[point].Columns, (i, j) => i == first + j ? 1 : 0);
            first += shapes[point].Columns;
        }

        return (basis, coordinates);
    }
}
