using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Sparse;

namespace EigenTrack.Formats.MatrixFiles.Entries;

/// <summary>What a file says of the entries that it leaves out.</summary>
internal enum Symmetry
{
    /// <summary>They are zero.</summary>
    General,

    /// <summary>They mirror those given. If some pair is given on both sides, all are.</summary>
    Symmetric,

    /// <summary>They are the conjugates of their mirror images.</summary>
    Hermitian,

    /// <summary>They are the negatives of their mirror images.</summary>
    Skew,
}

/// <summary>
/// A matrix as a file holds it: of any shape, real or complex, as entries that count from 0 and whose duplicates are summed. It keeps
/// every reader within the limits of the memory. What the matrix must be to be of use is for its user to say.
/// </summary>
/// <param name="errorHere">Words a fault at the place that the reader has reached.</param>
internal sealed class FileMatrix(Func<string, InputException> errorHere)
{
    public const long MostUnknowns = 50_000_000;
    public const long MostEntries = 1_000_000_000;

    /// <summary>What reading takes at its peak, for each entry and for each row.</summary>
    private const int BytesPerEntry = 64;

    /// <summary>A header may be wrong, so no more room than this is taken on its word.</summary>
    private const int MostReserved = 1 << 22;

    private readonly long room = Room;

    /// <summary>How many rows and entries together can be read.</summary>
    public static long Room => Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerEntry, MostEntries);

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>Without a stated size, the matrix is the smallest square one that holds its entries.</summary>
    public bool IsSizeStated { get; private set; }

    public Symmetry Symmetry { get; set; }

    /// <summary>Whether the symmetry is only the custom for such a file, which says nothing of it.</summary>
    public bool IsSymmetryPresumed { get; set; }

    /// <summary>Whether its format has no complex numbers.</summary>
    public bool IsAlwaysReal { get; set; }

    /// <summary>Whether the columns are other unknowns than the rows, even if they are as many.</summary>
    public bool HasOtherColumns { get; init; }

    public EntryList Real { get; } = new();

    /// <summary>Only the imaginary parts that are not zero.</summary>
    public EntryList Imaginary { get; } = new();

    /// <summary>A distinct label for each row, if the file has them. The columns of a square matrix have the same.</summary>
    public UnknownLabel[]? Labels { get; set; }

    /// <summary>The rows that the file itself marks as supports.</summary>
    public List<int> Supports { get; } = [];

    /// <summary>States the size, and the number of entries if that is known. Call it before anything is allocated on their word.</summary>
    public void SetSize(long rows, long columns, long entries = 0)
    {
        if (rows is < 0 or > MostUnknowns || columns is < 0 or > MostUnknowns || entries < 0)
        {
            throw errorHere($"the matrix is said to be {rows} × {columns} with {entries} entries. At most {MostUnknowns} rows are read.");
        }

        if (entries > room - Math.Max(rows, columns))
        {
            throw NoRoom();
        }

        (Rows, Columns, IsSizeStated) = ((int)rows, (int)columns, true);
        Real.Expect((int)Math.Max(Real.Count, Math.Min(entries, MostReserved)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long row, long column, double real, double imaginary = 0)
    {
        if ((ulong)row >= (ulong)Rows || (ulong)column >= (ulong)Columns)
        {
            Reach(row, column);
        }

        if (!double.IsFinite(real) || !double.IsFinite(imaginary))
        {
            throw errorHere($"entry ({row + 1}, {column + 1}) is not a finite number. Check the program that wrote it.");
        }

        if ((long)Real.Count + Imaginary.Count + Rows >= room)
        {
            throw NoRoom();
        }

        Real.Add((int)row, (int)column, real);
        if (imaginary != 0)
        {
            Imaginary.Add((int)row, (int)column, imaginary);
        }
    }

    /// <summary>Refuses what cannot be a matrix of a pencil, whatever its entries. The source is what the message calls it.</summary>
    public void RequireSquare(string source)
    {
        if (Rows != Columns || Rows == 0)
        {
            throw new InputException(Rows == Columns
                ? $"{source}: the matrix has no rows. Check the program that wrote it."
                : $"{source}: the matrix is rectangular, {Rows} × {Columns}. It must be square.");
        }
    }

    public void RequireRealAndSquare(string source)
    {
        RequireSquare(source);
        if (Imaginary.Count > 0 || Symmetry == Symmetry.Skew)
        {
            string kind = Imaginary.Count > 0 ? "complex" : "skew";
            throw new InputException($"{source}: the matrix is {kind}. It must be real and symmetric.");
        }
    }

    /// <summary>Whether some entry and its mirror image are both given, in a square matrix of this size.</summary>
    public bool HasMirroredPair(int size) => Real.HasMirroredPair(size) || Imaginary.HasMirroredPair(size);

    /// <summary>All entries, with those that the symmetry implies, in a matrix that holds them.</summary>
    public SquareMatrix ToSquare(int size)
    {
        (int real, int imaginary) = MirrorFactors(size);
        return SquareMatrix.Of(Real.Parts(size, real), Imaginary.Count > 0 ? Imaginary.Parts(size, imaginary) : null);
    }

    /// <summary>All entries, with those that the symmetry implies. A real matrix has no imaginary part.</summary>
    public (Matrix Real, Matrix? Imaginary) ToDense()
    {
        if ((long)Rows * Columns > room)
        {
            throw NoRoom();
        }

        (int real, int imaginary) = Rows == Columns ? MirrorFactors(Rows) : (0, 0);
        return (Real.Dense(Rows, Columns, real), Imaginary.Count > 0 ? Imaginary.Dense(Rows, Columns, imaginary) : null);
    }

    /// <summary>Each part of an entry that is left out is that of its mirror image times this.</summary>
    private (int Real, int Imaginary) MirrorFactors(int size) => Symmetry switch
    {
        _ when Symmetry == Symmetry.General || HasMirroredPair(size) => (0, 0),
        Symmetry.Symmetric => (1, 1),
        Symmetry.Hermitian => (1, -1),
        _ => (-1, -1),
    };

    private void Reach(long row, long column)
    {
        if (IsSizeStated || row is < 0 or >= MostUnknowns || column is < 0 or >= MostUnknowns)
        {
            throw errorHere($"entry ({row + 1}, {column + 1}) lies outside the matrix, so the file is damaged. Export it again.");
        }

        Rows = Columns = 1 + (int)Math.Max(row, column);
    }

    private InputException NoRoom() => errorHere($"the matrix has more than {room} rows and entries, which do not fit in memory here.");
}
