using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using static EigenTrack.Api.Arguments;

namespace EigenTrack.Api;

/// <summary>Makes a model of a calling program's sums of factor × matrix.</summary>
internal static class CallerTerms
{
    /// <summary>The pencil as it is written: a rotor has K + iG in the stiffness's place, and buckling has G in the mass's.</summary>
    public static MatrixModel Written(
        ParameterBox box, IReadOnlyList<PencilTerm> stiffness, IReadOnlyList<PencilTerm>? mass,
        IReadOnlyList<PencilTerm>? gyroscopic = null, bool isBuckling = false)
    {
        PencilTerm[] all = [.. Given(stiffness), .. mass ?? [], .. gyroscopic ?? []];
        Require(all.All(term => term is { Matrix: not null, Factor: not null }), "A term, its matrix or its factor is null.");
        Require(
            stiffness.Count > 0 && mass is not { Count: 0 } && gyroscopic is not { Count: 0 },
            "Give at least one term in each sum, or no mass at all for the identity.");
        Require(all.All(term => term.Matrix.Size == stiffness[0].Matrix.Size), "All the matrices must have the same size.");
        Require(
            gyroscopic is null || all.All(term => term.Phase is null && term.Matrix.Square.IsReal),
            "A rotor's matrices must be real, and its terms can have no phase.");

        var scope = new FormulaScope(box.Names, new Dictionary<string, double>());
        var model = new MatrixModel(
            box, [.. Sum(stiffness, nameof(stiffness), scope), .. Sum(gyroscopic ?? [], nameof(gyroscopic), scope, isSkew: true)],
            Sum(mass ?? [], isBuckling ? "geometric" : nameof(mass), scope), isBuckling: isBuckling);
        model.Warn(scope.UnusedParameters);
        return model;
    }

    /// <summary>Completes "The matrix …", for an entry that its mirror image does not match.</summary>
    public static string Unmirrored(SquareMatrix matrix, int row, int column, bool isSkew)
    {
        string entry = $"its entry ({row}, {column})", mirror = $"({column}, {row})";
        return (isSkew, row == column) switch
        {
            (true, true) => $"is not skew: {entry} is not zero. Damping is not supported.",
            (true, false) =>
                $"is not skew: {entry} is not the negative of {mirror}. Give both triangles, to one of the methods FromUnsymmetric…. " +
                "Damping is not supported.",
            (false, true) => $"is not Hermitian: {entry} is not real. Damping is not supported; SolvedSweep labels a sweep that is solved.",
            _ => $"is not {(matrix.IsReal ? "symmetric" : "Hermitian")}: {entry} is not the conjugate of {mirror}. Give both triangles. " +
                "Only a gyroscopic term, or one with a phase, may be otherwise.",
        };
    }

    private static MatrixTerm[] Sum(IReadOnlyList<PencilTerm> terms, string name, FormulaScope scope, bool isSkew = false)
    {
        List<SquareTerm> squares = [];
        foreach ((int q, PencilTerm term) in terms.Index())
        {
            string origin = $"{name}[{q}]";
            Require(
                term.Phase is null || !term.Matrix.IsMirrored,
                $"{origin}: the matrix was made of one triangle, which was mirrored, and with a phase that may not be meant. " +
                "Give all its entries, to one of the methods FromUnsymmetric….");
            squares.Add(new SquareTerm(
                Formula.Parse(term.Factor, scope, origin), isSkew ? term.Matrix.Square.TimesI() : term.Matrix.Square,
                term.Phase is null ? null : Formula.Parse(term.Phase, scope, origin)));
        }

        return new HermitianSum(squares).Terms((q, row, column) =>
            new InputException($"{name}[{q}]: the matrix {Unmirrored(terms[q].Matrix.Square, row, column, isSkew)}"));
    }
}
