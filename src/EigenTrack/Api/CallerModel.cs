using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Api;

/// <summary>
/// A caller's own assembly, as a model without its supports. Its pencils share the union of the patterns seen so far, so that is
/// analysed once. A rotor has K + iG in the stiffness's place, and buckling has G in the mass's.
/// </summary>
internal sealed class CallerModel(
    ParameterBox box, IParametricModel model, Func<IReadOnlyList<double>, PencilMatrix>? gyroscopic = null, bool isBuckling = false) : Model
{
    private readonly Lock gate = new();
    private Scalars? scalars = gyroscopic is null ? null : Scalars.Complex;
    private RowNumbering? numbering;
    private SparsePattern? known, doubled;

    /// <summary>It is known from the first pencil.</summary>
    public override RowNumbering? Numbering => numbering;

    /// <summary>They are those of which the first matrices were made, whatever their values.</summary>
    public override Scalars Scalars
    {
        get
        {
            if (scalars is null)
            {
                Assemble(box.Centre, Workers.One);
            }

            return scalars!;
        }
    }

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        HermitianMatrix[] pair = Written(point);

        // A model that has no supports at first is not searched again.
        pair = numbering is { Removed: 0 } ? pair : WithoutSupports(pair, point);
        SparsePattern pattern;
        SparsePattern? twice;
        lock (gate)
        {
            pattern = SparsePattern.Union([known ?? pair[0].Pattern, pair[0].Pattern, pair[1].Pattern]);
            twice = doubled = !Scalars.AreComplex ? null : pattern == known ? doubled : HermitianMatrix.Doubled(pattern);
            known = pattern;
        }

        SymmetricMatrix Stored(HermitianMatrix matrix) => twice is null ? matrix.Real.On(pattern) : matrix.On(pattern).DoubledOn(twice);
        return new Pencil(Stored(pair[0]), Stored(pair[1])) { Scalars = Scalars };
    }

    private HermitianMatrix[] Written(ParameterPoint point)
    {
        (PencilMatrix stiffness, PencilMatrix? mass) = model.Assemble(point.Values.ToArray());
        stiffness = stiffness ?? throw Fault(point, "stiffness is null. Only the mass may be.");
        mass ??= isBuckling
            ? throw Fault(point, "geometric stiffness is null. Give it in the mass's place.")
            : PencilMatrix.Identity(stiffness.Size);
        RequireSize(point, numbering?.Size ?? stiffness.Size, stiffness.Size, mass.Size);
        Interlocked.CompareExchange(ref scalars, Scalars.Of(stiffness.IsComplex || mass.IsComplex), null);
        bool areReal = stiffness.Square.IsReal && mass.Square.IsReal;
        if (!areReal && !Scalars.AreComplex)
        {
            throw Fault(point, "matrices are complex, and at first they were real. Use the methods FromComplex… at every point.");
        }

        string massName = isBuckling ? "geometric stiffness" : "mass";
        HermitianMatrix[] pair = [Checked(stiffness, "stiffness", point), Checked(mass, massName, point)];
        if (gyroscopic is not null)
        {
            PencilMatrix skew = gyroscopic(point.Values.ToArray()) ?? throw Fault(point, "gyroscopic matrix is null.");
            RequireSize(point, stiffness.Size, stiffness.Size, skew.Size);
            pair[0] = areReal && skew.Square.IsReal
                ? HermitianMatrix.Combine([1, 1], [pair[0], Checked(skew, "gyroscopic matrix", point, isSkew: true)])
                : throw Fault(point, "matrices are complex. A rotor's must be real.");
        }

        return pair;
    }

    private HermitianMatrix Checked(PencilMatrix given, string name, ParameterPoint point, bool isSkew = false)
    {
        SquareMatrix matrix = isSkew ? given.Square.TimesI() : given.Square;
        return matrix.FirstUnmirrored() is var (row, column)
            ? throw Fault(point, $"{name} {CallerTerms.Unmirrored(given.Square, row, column, isSkew)}")
            : matrix.Hermitian;
    }

    private HermitianMatrix[] WithoutSupports(HermitianMatrix[] pair, ParameterPoint point)
    {
        var pattern = SparsePattern.Union([pair[0].Pattern, pair[1].Pattern]);
        (HermitianMatrix stiffness, HermitianMatrix mass) = (pair[0].On(pattern), pair[1].On(pattern));
        var removed = new RemovedRows(pattern.Size);
        string[] doubts = SupportSearch.In([stiffness], [mass], [(stiffness, mass)], isBuckling).Remove(removed, DropRule.None);
        RowNumbering rows = removed.Numbering();
        lock (gate)
        {
            if (numbering is null)
            {
                Warn([.. removed.Remarks, .. doubts]);
                numbering = rows;
            }
        }

        RequireSize(point, numbering.Size, pattern.Size, pattern.Size);
        numbering.RequireSameSupports(rows);
        return rows.Restrict([stiffness, mass]);
    }

    private void RequireSize(ParameterPoint point, int size, int first, int second)
    {
        if (first != size || second != size)
        {
            throw Fault(point, $"matrices have the sizes {first} and {second}; both must be {size} everywhere.");
        }
    }

    private InputException Fault(ParameterPoint point, string text) => new($"At {box.Describe(point)} the model's {text}");
}
