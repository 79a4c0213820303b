using EigenTrack.Formats.MatrixFiles.Entries;

namespace EigenTrack.Formats.MatrixFiles.Petsc;

/// <summary>
/// Reads PETSc's binary files: big-endian objects in a row, named here by their number. A matrix has its class, rows, columns and number
/// of entries, then the rows' lengths, the columns and the values; with −1 entries it has all values by rows. A vector or an index set
/// has its class, its length and its values. The first class shows how wide an integer is, but nothing states that of a value.
/// </summary>
internal sealed class PetscFile
{
    private const int MatrixClass = 1211216, VectorClass = 1211214, IndexSetClass = 1211218, Dense = -1;

    /// <summary>The bytes of a value: single, double or complex single, and complex double.</summary>
    private static readonly int[] Widths = [4, 8, 16];

    private readonly ByteReader bytes;
    private readonly long length;
    private readonly NumberType integer;

    private PetscFile(Stream stream, string path)
    {
        (bytes, length) = (new ByteReader(stream, path) { IsBigEndian = true }, stream.Length);
        integer = new NumberType(NumberKind.Signed, bytes.Int32() == 0 ? sizeof(long) : sizeof(int), IsBigEndian: true);
    }

    /// <summary>Each class is 0x00127B and one more byte.</summary>
    public static bool Recognises(FileStart start) =>
        start.Bytes is [0, 0x12, 0x7b, 0x50 or 0x4e or 0x52, ..] or [0, 0, 0, 0, 0, 0x12, 0x7b, 0x50 or 0x4e or 0x52, ..];

    public static FileMatrix? Read(MatrixRequest request)
    {
        using Stream stream = UserFile.OpenSeekable(request.Path);
        var file = new PetscFile(stream, request.Path);
        (int width, List<Item> items) = file.FindLayout(request.Path);
        var catalogue = new ArrayCatalogue(request);
        foreach ((int index, Item item) in items.Index().Where(numbered => numbered.Item.Class != IndexSetClass))
        {
            catalogue.Add($"{index + 1}", item.Class == MatrixClass ? Prominence.Matrix : Prominence.Aside, () => file.Read(item, width));
        }

        return catalogue.ReadChosen();
    }

    /// <summary>The one width of a value with which the objects follow each other and end where the file does.</summary>
    private Layout FindLayout(string path) => Widths.Select(Walk).OfType<Layout>().ToArray() switch
    {
        [] => throw new InputException(
            $"{path}: the PETSc file's length fits no type of value. It is cut or damaged, or has objects other than matrices, " +
            "vectors and index sets. Export the matrix alone."),
        [var first, var second, ..] when first.Items.Exists(item => item.ValueCount > 0) => throw new InputException(
            $"{path}: the PETSc file does not show whether its values have {first.Width} or {second.Width} bytes. " +
            "Export one object to a file, or save it with SciPy."),
        [var first, ..] => first,
    };

    private Layout? Walk(int width)
    {
        List<Item> items = [];
        long start = 0, room = FileMatrix.Room;
        while (start < length && items.Count < room / Widths.Length && ItemAt(start) is { } item)
        {
            items.Add(item);
            start = item.ValueStart + (item.ValueCount * width);
        }

        return start == length ? new Layout(width, items) : null;
    }

    private Item? ItemAt(long start)
    {
        bytes.Seek(start);
        long[] head = new long[Math.Min(4, (length - start) / integer.Size)];
        for (int k = 0; k < head.Length; k++)
        {
            head[k] = integer.Size == sizeof(long) ? bytes.Int64() : bytes.Int32();
        }

        long After(long integers) => start + (integers * integer.Size);
        return head switch
        {
            [MatrixClass, >= 0 and <= int.MaxValue and var rows, >= 0 and <= int.MaxValue and var columns, Dense]
                when rows * columns <= length => new Item(MatrixClass, rows, columns, rows * columns, null, After(4)),
            [MatrixClass, >= 0 and var rows, >= 0 and var columns, >= 0 and var entries] when Math.Max(rows, entries) <= length =>
                new Item(MatrixClass, rows, columns, entries, After(4), After(4 + rows + entries)),
            [VectorClass, >= 0 and var rows, ..] when rows <= length => new Item(VectorClass, rows, 1, rows, null, After(2)),
            [IndexSetClass, >= 0 and var rows, ..] when rows <= length => new Item(IndexSetClass, rows, 1, 0, null, After(2 + rows)),
            _ => null,
        };
    }

    private FileMatrix Read(Item item, int width)
    {
        bytes.Seek(item.ValueStart);
        var kind = PetscValues.Judge(bytes, item.ValueCount, width);
        NumberRun Values()
        {
            bytes.Seek(item.ValueStart);
            return new NumberRun(bytes, kind.Part, item.ValueCount * (kind.IsComplex ? 2 : 1));
        }

        FileMatrix matrix;
        if (item.IndexStart is long indexStart)
        {
            matrix = new FileMatrix(bytes.Error);
            matrix.SetSize(item.Rows, item.Columns, item.ValueCount);
            bytes.Seek(indexStart);
            int[] rows = ReadRows(item), columns = new NumberRun(bytes, integer, item.ValueCount).Integers();
            NumberRun values = Values();
            SparseEntries.Add(matrix, rows, columns, values, kind.IsComplex ? values : null);
        }
        else
        {
            matrix = DenseEntries.Sized([item.Rows, item.Columns], bytes.Error);
            NumberRun values = Values();
            DenseEntries.Add(matrix, isByRows: true, values, kind.IsComplex ? values : null);
        }

        // A file of wider values that is cut at their middle has a fitting length. Only a symmetry then puts it beyond suspicion.
        if (kind.MayBeHalves && item.ValueCount > 1 && bytes.Position == length && matrix.Rows == matrix.Columns
            && matrix.ToSquare(matrix.Rows) is var square && square.FirstUnmirrored() is not null
            && square.TimesI().FirstUnmirrored() is not null)
        {
            throw bytes.Error(
                "every second value is zero and the matrix is not symmetric, so the file looks cut. Copy it again, or use SciPy.");
        }

        return matrix;
    }

    private int[] ReadRows(Item item)
    {
        int[] starts = [0, .. new NumberRun(bytes, integer, item.Rows).Integers()];
        for (int row = 0; row < item.Rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        return starts[^1] == item.ValueCount
            ? SparseEntries.Expand(starts, item.Rows, starts[^1], bytes.Error)
            : throw bytes.Error("the rows' lengths do not add up to the entries, so the file is damaged. Export it again.");
    }

    private sealed record Layout(int Width, List<Item> Items);

    /// <summary>An object, and where its parts begin in the file. Only a sparse matrix has indices.</summary>
    private sealed record Item(int Class, long Rows, long Columns, long ValueCount, long? IndexStart, long ValueStart);
}
