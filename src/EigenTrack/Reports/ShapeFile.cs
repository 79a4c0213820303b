using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Formats;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Storage;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

/// <summary>Writes the mode shapes at one point: on the mesh as VTU, or as the columns of a NumPy array.</summary>
internal static class ShapeFile
{
    /// <summary>Returns the branch and eigenvalue of each shape, in the file's order.</summary>
    public static BranchValue[] Write(Outcome outcome, ParameterPoint point, string path, Workers workers)
    {
        (BranchValue[] values, Matrix coordinates) = outcome.ModesAt(point);
        ModeBasis basis = outcome.Basis.Value;
        if (!Path.GetExtension(path).Equals(".vtu", StringComparison.OrdinalIgnoreCase))
        {
            StagedFile.Write(path, stream => NpyFile.Write(stream, basis.Vectors.Times(coordinates, workers), basis.Scalars));
            if (basis.Labels is { } labels)
            {
                StagedFile.Write(RowsPath(path), stream => WriteRows(stream, labels));
            }

            return values;
        }

        if (basis.Geometry is not { } geometry)
        {
            throw new InputException($"{path}: this model has no mesh. Export to a .npy file instead.");
        }

        // A named shape is written twice, so that whatever looks for its branch's field still finds that.
        List<(string Name, int Column)> fields =
            [.. values.Select((value, j) => (value.Branch > 0 ? $"branch_{value.Branch}" : $"unlabelled_{j + 1}", j))];
        fields.AddRange([.. values.SelectMany((value, j) => outcome.Names.At(point, value.Branch).Select(named => (named.Name, j)))]);
        ComplexMatrix shapes = basis.Shapes(coordinates.SelectColumns([.. fields.Select(field => field.Column)]), workers);
        StagedFile.Write(path, stream => VtuFile.Write(stream, geometry, point, fields.Select(field => field.Name), shapes));
        return values;
    }

    /// <summary>Beside an array, the table of each row's node and component.</summary>
    public static string RowsPath(string path) => Path.ChangeExtension(path, ".rows.csv");

    private static void WriteRows(Stream stream, UnknownLabel[] labels)
    {
        IEnumerable<object?[]> rows = labels.Select((label, row) => new object?[] { row + 1, (double)label.Node, label.Component });
        new ResultTable(["row", "node", "component"], rows).WriteCsvTo(stream);
    }
}
