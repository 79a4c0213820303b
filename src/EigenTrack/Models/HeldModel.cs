using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>
/// Another program's model with its <see cref="EmptyMotions"/> held. They are looked for once, in the first pencil that is needed, so
/// that the same unknowns are held at every point.
/// </summary>
internal sealed class HeldModel(Model model, ParameterBox box, Eigensolver eigensolver, Workers workers) : Model
{
    private readonly Lock gate = new();
    private bool searched;
    private SymmetricMatrix? springs;

    public override AffinePencil? Affine => field ??= model.Affine is { } affine ? Held(affine) : null;

    public override Scalars Scalars => model.Scalars;

    public override bool IsCostly => model.IsCostly;

    public override RowNumbering? Numbering => model.Numbering;

    public override string Reading(Workers workers) => model.Reading(workers);

    public override IReadOnlyList<string> Warnings => springs is null ? model.Warnings :
    [
        .. model.Warnings,
        "Some motions have neither stiffness nor mass beyond rounding " +
        $"({Scalars.Once(springs.Values.Count(value => value != 0))} in all; the first " +
        $"moves {Describe(Enumerable.Range(0, springs.Size).First(row => springs.Diagonal(row) != 0))}). " +
        "Rounding alone would give them eigenvalues, so they are left out. The other eigenvalues do not depend on them.",
    ];

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        Pencil pencil = model.Assemble(point, workers);
        if (SpringsFor(() => pencil) is not { } held)
        {
            return pencil;
        }

        double[] diagonal = [.. Enumerable.Range(0, held.Size).Select(held.Diagonal)];
        return pencil with
        {
            Stiffness = SymmetricMatrix.Combine([1, 1], [pencil.Stiffness, SymmetricMatrix.Diagonal(pencil.Stiffness.Pattern, diagonal)]),
        };
    }

    private AffinePencil Held(AffinePencil affine) =>
        SpringsFor(() => affine.At(box.Centre)) is { } held && affine.StiffnessFactors is FormulaFactors factors
            ? affine with { StiffnessFactors = factors.WithConstant(), StiffnessTerms = [.. affine.StiffnessTerms, held] }
            : affine;

    private SymmetricMatrix? SpringsFor(Func<Pencil> first)
    {
        lock (gate)
        {
            if (!searched)
            {
                springs = Search(first());
                searched = true;
            }

            return springs;
        }
    }

    private SymmetricMatrix? Search(Pencil pencil)
    {
        try
        {
            return eigensolver.MassIsDefinite(pencil, workers) ? null : EmptyMotions.Springs(pencil, eigensolver, workers);
        }
        catch (InputException)
        {
            // The solve meets the same fault, and names the point.
            return null;
        }
    }
}
