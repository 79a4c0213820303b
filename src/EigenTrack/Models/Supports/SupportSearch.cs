using System.Globalization;
using EigenTrack.Eigensolvers;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Supports;

/// <summary>The rows that <c>drop</c> may name by a word, one for each of the warnings below.</summary>
internal enum DropRule
{
    None,
    Decoupled,
    DecoupledStiffness,
    Heavy,
}

/// <summary>
/// Programs leave the rows of fixed unknowns in their matrices, each in its own way, and a row that keeps its mass adds an eigenvalue
/// which the structure does not have. Rows that can only be supports are removed. Those that may also be oscillators draw a warning.
/// </summary>
/// <param name="stiffness">The terms of A.</param>
/// <param name="mass">The terms of B.</param>
/// <param name="pencils">As <see cref="Penalties"/> takes them.</param>
/// <param name="isBuckling">Whether B is a geometric stiffness.</param>
internal sealed class SupportSearch(
    IReadOnlyList<SymmetricMatrix> stiffness, IReadOnlyList<SymmetricMatrix> mass, IEnumerable<Pencil> pencils, bool isBuckling)
{
    private readonly SymmetricMatrix[] terms = [.. stiffness, .. mass];
    private readonly RowCouplings couplings = new(stiffness, mass);
    private readonly Penalties penalties = new(stiffness, mass, pencils);

    private string MassName => isBuckling ? "geometric stiffness" : "mass";

    /// <summary>The search needs only the entries' sizes. A geometric stiffness adds an eigenvalue with either sign.</summary>
    public static SupportSearch In(
        HermitianMatrix[] stiffness, HermitianMatrix[] mass, IEnumerable<(HermitianMatrix Stiffness, HermitianMatrix Mass)> sums,
        bool isBuckling)
    {
        SymmetricMatrix AsMass(HermitianMatrix matrix) =>
            isBuckling ? new(matrix.Pattern, Array.ConvertAll(matrix.Magnitudes().Values, Math.Abs)) : matrix.Magnitudes();
        return new(
            Array.ConvertAll(stiffness, term => term.Magnitudes()), Array.ConvertAll(mass, AsMass),
            sums.Select(sum => new Pencil(sum.Stiffness.Magnitudes(), AsMass(sum.Mass))), isBuckling);
    }

    /// <summary>Adds the supports to the removed rows, and returns the warnings on what is left.</summary>
    public string[] Remove(RemovedRows removed, DropRule rule)
    {
        removed.Drop(rule switch
        {
            DropRule.Decoupled => couplings.Decoupled,
            DropRule.DecoupledStiffness => couplings.DecoupledInStiffness,
            DropRule.Heavy => penalties.Suspects,
            _ => [],
        });
        removed.AddSupports(couplings.Decoupled.Where(row => terms.All(term => term.Diagonal(row) == 0)), "are empty in every matrix");
        removed.AddSupports(penalties.Supports, "have a huge diagonal in both matrices");

        // Where all of a support's neighbours are supports, as at a corner, zeroing their rows has emptied its column too.
        HashSet<string> ofSupports = [.. removed.Supports.Select(Diagonals)];
        removed.AddSupports(
            couplings.Decoupled.Where(row => ofSupports.Count > 0 && ofSupports.Contains(Diagonals(row))),
            "are decoupled, and have the diagonals of other supports,");

        int[] inTheWay = couplings.HasStructure ? removed.Remaining(couplings.DecoupledInStiffness.Where(AddsEigenvalue)) : [];
        int[] decoupled = [.. inTheWay.Intersect(couplings.Decoupled)];
        int[] cleared = [.. inTheWay.Except(decoupled).Where(row => !penalties.IsModal(row))];
        int[] heavy = removed.Remaining(penalties.Suspects.Except(inTheWay));
        return
        [
            .. Warning(removed, decoupled, "no term couples to another", "drop = \"decoupled\""),
            .. Warning(removed, cleared, $"only the {MassName} couples to another", "drop = \"decoupled_stiffness\""),
            .. Warning(removed, heavy, isBuckling ? "bear far more load than the others" : "are far heavier than the others",
                "drop = \"heavy\""),
        ];
    }

    private string[] Warning(RemovedRows removed, int[] rows, string sign, string cure) => rows.Length == 0 ? [] :
    [
        $"Rows that {sign} look like supports {removed.Tally(rows)}. They have {MassName}, so each adds an eigenvalue, " +
        $"which may lie in the window. If they are supports, those are false: add {cure} under [model], " +
        "or remove those rows and columns.",
    ];

    private string Diagonals(int row) => string.Join(' ', terms.Select(term => term.Diagonal(row).ToString(CultureInfo.InvariantCulture)));

    private bool AddsEigenvalue(int row) => mass.Any(term => term.Diagonal(row) > 0) && !penalties.IsOutOfTheWay(row);
}
