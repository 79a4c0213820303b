using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Surrogates.Tabulated;

namespace EigenTrack.Surrogates.Names;

/// <summary>
/// The similarity of each branch of a <see cref="BranchTable"/> to each named shape, as polynomials on the same cell. There is a row for
/// each name and branch.
/// </summary>
internal sealed class NameTable(BranchTable table, IReadOnlyList<ModeName> names, Matrix similarities)
{
    /// <summary>The error that interpolation may add to a similarity, about that of the reduced model's shapes.</summary>
    private const double Accuracy = 1e-4;

    /// <summary>A mode with this much of a shape is surely the most like it, and one with so little is surely not.</summary>
    private const double Most = 0.6, Little = 1e-3;

    /// <summary>Null if polynomials cannot follow the shapes.</summary>
    public static NameTable? Of(BranchTable table, ModeNames names, ISurrogate surrogate)
    {
        ParameterPoint[] nodes = table.Cell.Nodes();
        var atNodes = new Matrix(names.All.Count * table.Branches.Length, nodes.Length);
        for (int node = 0; node < nodes.Length; node++)
        {
            PointModes modes = surrogate.Examine(nodes[node]);
            int[] places = Array.ConvertAll(table.Branches, modes.Find);
            foreach (var (name, likeness) in names.Likenesses(modes).Index())
            {
                for (int k = 0; k < places.Length; k++)
                {
                    atNodes[(name * places.Length) + k, node] = likeness?.Similarities[places[k]] ?? double.NaN;
                }
            }
        }

        Matrix coefficients = table.Cell.Coefficients(atNodes);
        bool isAccurate = Enumerable.Range(0, coefficients.Rows).All(row => table.Cell.Tail(coefficients, row) <= Accuracy);
        return isAccurate ? new NameTable(table, names.All, coefficients) : null;
    }

    /// <summary>The table's answer with the names; null where the model itself must answer.</summary>
    public Answer? At(ParameterPoint point)
    {
        if (table.At(point) is not { } answer)
        {
            return null;
        }

        double[][] byName = [.. table.Cell.Evaluate(similarities, point).Chunk(table.Branches.Length)];
        List<NamedValue> named = [];
        HashSet<int> takenByShapes = [];
        foreach (var (name, found) in names.Zip(byName))
        {
            int row = name.FollowsShape ? Array.FindIndex(found, share => share > Most) : Array.IndexOf(table.Branches, name.Branch);
            if (name.FollowsShape && !IsClear(found, row, takenByShapes))
            {
                return null;
            }

            if (row >= 0 && Array.FindIndex(answer.Branches, value => value.Branch == table.Branches[row]) is >= 0 and int mode)
            {
                named.Add(new NamedValue(name.Text, mode, answer.Branches[mode], Math.Clamp(found[row], 0, 1)));
            }
        }

        return answer.WithNames([.. named]);
    }

    /// <summary>Whether a shape is plainly this row's alone, or with no row is plainly none of the table's.</summary>
    private static bool IsClear(double[] found, int row, HashSet<int> taken) =>
        row < 0 ? found.All(share => share < Little) : found.Count(share => share > Most) == 1 && taken.Add(row);
}
