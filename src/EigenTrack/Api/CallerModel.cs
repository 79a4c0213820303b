using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Api;

/// <summary>
/// A caller's own assembly, as a model without its supports. Its pencils share the union of the patterns seen so far, so that is
/// analysed once.
/// </summary>
internal sealed class CallerModel(ParameterBox box, IParametricModel model) : Model
{
    private readonly Lock gate = new();
    private RowNumbering? numbering;
    private SparsePattern? known;

    /// <summary>It is known from the first pencil.</summary>
    public override RowNumbering? Numbering => numbering;

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        (PencilMatrix stiffness, PencilMatrix? mass) = model.Assemble(point.Values.ToArray());
        stiffness = stiffness ?? throw new InputException($"At {box.Describe(point)} the model's stiffness is null. Only the mass may be.");
        mass ??= PencilMatrix.Identity(stiffness.Size);
        SymmetricMatrix[] pair = [stiffness.Stored, mass.Stored];
        RowNumbering? first = numbering;
        RequireSize(point, first?.Size ?? stiffness.Size, pair);

        // A model that has no supports at first is not searched again.
        pair = first is { Removed: 0 } ? pair : WithoutSupports(pair, point);
        SparsePattern pattern;
        lock (gate)
        {
            pattern = known = SparsePattern.Union([known ?? pair[0].Pattern, pair[0].Pattern, pair[1].Pattern]);
        }

        return new Pencil(pair[0].On(pattern), pair[1].On(pattern));
    }

    private SymmetricMatrix[] WithoutSupports(SymmetricMatrix[] pair, ParameterPoint point)
    {
        var pattern = SparsePattern.Union([pair[0].Pattern, pair[1].Pattern]);
        var pencil = new Pencil(pair[0].On(pattern), pair[1].On(pattern));
        var removed = new RemovedRows(pencil.Size);
        string[] doubts = new SupportSearch([pencil.Stiffness], [pencil.Mass], [pencil], false).Remove(removed, DropRule.None);
        RowNumbering rows = removed.Numbering();
        lock (gate)
        {
            if (numbering is null)
            {
                Warn([.. removed.Remarks, .. doubts]);
                numbering = rows;
            }
        }

        RequireSize(point, numbering.Size, pair);
        numbering.RequireSameSupports(rows);
        return [.. rows.Restrict([new(pencil.Stiffness), new(pencil.Mass)]).Select(matrix => matrix.Real)];
    }

    private void RequireSize(ParameterPoint point, int size, SymmetricMatrix[] pair) => Arguments.Require(
        pair[0].Size == size && pair[1].Size == size,
        $"At {box.Describe(point)} the model's matrices have the sizes {pair[0].Size} and {pair[1].Size}; " +
        $"both must be {size} everywhere.");
}
