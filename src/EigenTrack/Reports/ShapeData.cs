using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

/// <summary>
/// Mode shapes for the report. The page holds one small basis on the visible nodes and a few weights for each shape, and
/// likewise for the moved mesh, so its size does not grow with the model's.
/// </summary>
internal static class ShapeData
{
    private const double ShapeTolerance = 2e-3;
    private const double PositionTolerance = 1e-4;
    private const int MostNodes = 20_000;
    private const int MostNodesOnLine = 1500;

    /// <summary>In 16-bit words, for the basis and the weights together.</summary>
    private const int Budget = 3_000_000;

    /// <summary>Null if the window is empty at every station.</summary>
    public static Json? Describe(Outcome outcome, Workers workers)
    {
        var stations = ShapeStations.Choose(outcome);
        var modes = workers.Map(stations.Points, outcome.Surrogate.Modes);
        if (!modes.Any(found => found?.Values.Length > 0))
        {
            return null;
        }

        outcome.Names.Remember(stations.Points, workers);
        (Matrix basis, ModeGeometry? geometry) = outcome.Basis.Value;
        Scalars scalars = outcome.Basis.Value.Scalars;
        var shapes = new CompressedVectors(basis.Columns, ShapeTolerance);
        Json[] described = [.. stations.Points.Zip(modes, (point, found) => Describe(point, found ?? ([], new Matrix(0, 0)), shapes))];

        int components = geometry?.Components ?? 1;
        int affordable = Math.Max(Budget - (2 * shapes.Weights), Budget / 3) / (scalars.Width * components * shapes.Rank);
        int nodes = Math.Min(affordable, geometry?.Dimension > 1 ? MostNodes : MostNodesOnLine);
        Sketch sketch = geometry is null
            ? Sketch.OfEntries(basis, nodes, scalars.Width)
            : Sketch.Of(geometry, outcome.Box.Centre, nodes);
        double[][] positions = workers.Map(stations.Points, point => Positions(geometry, sketch, point));
        var motion = new CompressedVectors(3 * sketch.Nodes.Length, PositionTolerance);
        double[][] bounds = Bounds(positions);
        for (int i = 0; i < described.Length; i++)
        {
            described[i]["positions"] = motion.Add(positions[i]);
            BranchValue[] values = modes[i]?.Values ?? [];
            ReportData.WithNames(described[i], [.. values.SelectMany(value => outcome.Names.At(stations.Points[i], value.Branch))]);
        }

        var data = new Json
        {
            ["dimension"] = geometry?.Dimension ?? 0,
            ["components"] = components,
            ["thinned"] = sketch.Thinned,
            ["simplices"] = CompressedVectors.Base64(sketch.Simplices),
            ["bounds"] = bounds,
            ["positions"] = CompressedVectors.Pack(motion.Directions()),
            ["basis"] = CompressedVectors.Pack(Visible(outcome.Basis.Value, sketch, shapes.Directions(), workers)),
            ["regular"] = stations.Stops,
            ["stations"] = described,
        };
        if (scalars.AreComplex)
        {
            data["complex"] = true;
        }

        if (geometry?.Phases is { } phases)
        {
            data["phaseOfNode"] = CompressedVectors.Base64(Array.ConvertAll(sketch.Nodes, node => phases.OfNode[node]));
            data["phases"] = stations.Points.Select(phases.Angles).ToArray();
        }

        return data;
    }

    private static Json Describe(ParameterPoint point, (BranchValue[] Values, Matrix Coordinates) modes, CompressedVectors shapes)
    {
        Json station = ReportData.Describe(point, modes.Values);
        station["modes"] = modes.Values.Select((_, j) => shapes.Add(modes.Coordinates.Column(j))).ToArray();
        return station;
    }

    /// <summary>Without a mesh, an entry's place is its number. A mesh in the plane or in space is drawn about its first node.</summary>
    private static double[] Positions(ModeGeometry? geometry, Sketch sketch, ParameterPoint point) => geometry is null
        ? [.. sketch.Nodes.SelectMany(entry => new[] { entry + 1.0, 0, 0 })]
        : geometry.Dimension == 1 ? sketch.Gather(geometry.Positions(point)) : FromFirstNode(sketch.Gather(geometry.Positions(point)));

    /// <summary>A mesh far from the origin would otherwise lose its detail to rounding.</summary>
    private static double[] FromFirstNode(double[] positions)
    {
        for (int i = positions.Length - 1; i >= 0; i--)
        {
            positions[i] -= positions[i % 3];
        }

        return positions;
    }

    private static double[][] Bounds(double[][] positions)
    {
        double[][] bounds = [.. positions[0].Take(3).Select(start => new[] { start, start })];
        foreach (double[] station in positions)
        {
            for (int i = 0; i < station.Length; i++)
            {
                double[] ends = bounds[i % 3];
                (ends[0], ends[1]) = (Math.Min(ends[0], station[i]), Math.Max(ends[1], station[i]));
            }
        }

        return bounds;
    }

    /// <summary>The basis times the directions, at the drawn nodes alone. Imaginary parts lie below all the real ones.</summary>
    private static Matrix Visible(ModeBasis basis, Sketch sketch, Matrix directions, Workers workers)
    {
        int[] used =
            [.. Enumerable.Range(0, directions.Rows).Where(i => Enumerable.Range(0, directions.Columns).Any(j => directions[i, j] != 0))];
        int length = sketch.Nodes.Length * (basis.Geometry?.Components ?? 1);
        var drawn = new Matrix(basis.Scalars.Width * length, used.Length);
        workers.For(used.Length, j =>
        {
            foreach (var (k, part) in basis.Scalars.Entries(basis.Vectors.SelectColumns([used[j]])).Parts.Index())
            {
                Matrix atNodes = basis.Geometry?.NodalValues(part.Values) ?? new Matrix(1, part.Rows, part.Values);
                sketch.Gather(atNodes).CopyTo(drawn.Column(j)[(k * length)..]);
            }
        });
        return drawn.Times(Matrix.Create(used.Length, directions.Columns, (i, j) => directions[used[i], j]), workers);
    }
}
