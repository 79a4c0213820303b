using EigenTrack.Formats.MatrixFiles;
using EigenTrack.Formats.MatrixFiles.Entries;
using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Sparse;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>The key under which a term stands.</summary>
internal enum TermRole
{
    Stiffness,
    Mass,
    Gyroscopic,
    Geometric,
}

/// <summary>A square term as the user wrote it: with rows of its own, and perhaps unsymmetric at its supports.</summary>
/// <param name="Setting">Its place in the problem file.</param>
/// <param name="Source">What messages call it.</param>
/// <param name="Factor">The formula that multiplies it.</param>
/// <param name="Matrix">Its entries.</param>
internal sealed record WrittenTerm(Setting Setting, string Source, Formula Factor, FileMatrix Matrix)
{
    private const string NoDamping = "Damping is not supported, but 'eigentrack match' labels a sweep that another program has solved.";

    public TermRole Role { get; init; }

    public Formula? Phase { get; init; }

    public bool IsFile => Setting.Find("file") is not null;

    public int Size => Matrix.Rows;

    public bool IsSizeStated => Matrix.IsSizeStated;

    public UnknownLabel[]? Labels => Matrix.Labels;

    /// <summary>Whether other values in its file could change whether it is real.</summary>
    public bool MayTurnComplex => IsFile && (Phase is not null || !Matrix.IsAlwaysReal);

    public static WrittenTerm FromFile(Setting setting, Formula factor, string path, string? name)
    {
        FileMatrix matrix = MatrixFile.Read(path, name);
        string source = name is null ? path : $"{path}, {name}";
        matrix.RequireSquare(source);
        return new WrittenTerm(setting, source, factor, matrix);
    }

    /// <summary>The term in the shared rows, to which this moves its entries. A gyroscopic G becomes iG.</summary>
    public SquareTerm InRows(TermRows rows)
    {
        if (rows.PlacesOf(this) is { } places)
        {
            Matrix.Real.Renumber(places);
            Matrix.Imaginary.Renumber(places);
        }

        if (Phase is not null && Matrix.IsSymmetryPresumed && Matrix.Real.HasOffDiagonal && !Matrix.Real.HasMirroredPair(rows.Size))
        {
            throw new InputException(
                $"{Source}: the file does not say whether it is the whole matrix or one triangle, and with a phase it could be either. " +
                "Write it as Matrix Market, with 'general' or 'symmetric' in its first line.");
        }

        if (Phase is not null && Matrix.HasOtherColumns)
        {
            throw new InputException(
                $"{Source}: the file does not say which unknowns the columns are. Export a square DMIG, of the form 1.");
        }

        SquareMatrix square = Matrix.ToSquare(rows.Size);
        return new SquareTerm(Factor, Role == TermRole.Gyroscopic ? square.TimesI() : square, Phase);
    }

    /// <summary>The refusal for an entry, in the shared rows, that its mirror image does not match.</summary>
    public InputException Unmirrored(int row, int column, UnknownLabel[]? labels)
    {
        const string Together = "Terms that mirror one another need the same factor.";
        string entry = labels is null ? $"entry ({row + 1}, {column + 1})" : $"entry ({labels[row]}; {labels[column]})";
        bool isTriangle = Matrix.Symmetry == Symmetry.General && !Matrix.Real.HasBothSides && !Matrix.Imaginary.HasBothSides;
        string OrTriangle(string word) => isTriangle && row != column
            ? $"If the file holds one triangle, export both: in PETSc as 'aij'. In Matrix Market, write '{word}' in its first line. "
            : "";
        string fault = this switch
        {
            { IsFile: false } =>
                $"is not {(Role == TermRole.Gyroscopic ? "skew" : "symmetric")} at {entry}, and no other term makes up for it. Mend the " +
                $"entries. {Together}",
            { Role: TermRole.Gyroscopic } when row == column =>
                $"is not skew: {entry} is not zero. Export G alone, without the damping. {NoDamping}",
            { Role: TermRole.Gyroscopic } =>
                $"is not skew: {entry} is not the negative of its mirror image. {OrTriangle("skew-symmetric")}" +
                (Matrix.Symmetry == Symmetry.Symmetric ? "Export both of its triangles, as an unsymmetric matrix. " : "") +
                $"A symmetric part is damping. {NoDamping}",
            { Matrix.Imaginary.Count: > 0 } when row == column => $"is not Hermitian: {entry} is not real. {NoDamping}",
            { Matrix.Imaginary.Count: > 0 } =>
                $"is not Hermitian: {entry} is not the conjugate of its mirror image. {OrTriangle("hermitian")}" +
                $"A coupling between cells needs a 'phase'. {Together} {NoDamping}",
            { Matrix.Symmetry: Symmetry.Skew } =>
                $"is skew, and so not symmetric: {entry} differs from its mirror image. A rotor's skew matrix belongs under 'gyroscopic'.",
            _ => $"is not symmetric: {entry} differs from its mirror image. " +
                (isTriangle ? OrTriangle("symmetric") : "Export a symmetric one, and check that the file is whole. ") +
                $"A rotor's skew matrix belongs under 'gyroscopic', and a coupling between cells needs a 'phase'. {Together}",
        };
        return new InputException($"{Source}: the matrix {fault}");
    }
}
