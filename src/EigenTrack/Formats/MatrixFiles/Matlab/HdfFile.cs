using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EigenTrack.Formats.MatrixFiles.Entries;
using PureHDF;
using PureHDF.VOL.Native;

namespace EigenTrack.Formats.MatrixFiles.Matlab;

/// <summary>
/// An HDF5 file, read through PureHDF. That trusts its input: it follows loops for ever, gives zeros for values that are missing, and
/// opens any other file that a link names. This class stands in the way of each. It cannot keep PureHDF from reserving up to 2 GB for a
/// damaged length, before the file is refused.
/// </summary>
internal sealed class HdfFile : IDisposable
{
    /// <summary>Deflate packs no better, so a dataset that claims more bytes for each of the file's cannot be in it.</summary>
    private const int MostPacking = 1032;

    /// <summary>A sound file is read in pieces of a byte or more, and no part often. More reads than this mean a loop.</summary>
    private const int ReadsPerByte = 4;

    /// <summary>A dataset is held whole, beside its chunks. It may take this for each entry that the memory has room for.</summary>
    private const int BytesPerEntry = 16;

    /// <summary>A chunk index is read number by number, so a longer read is of a chunk. No zlib stream is so short.</summary>
    private const int LongestNumber = sizeof(long);

    private readonly string path;
    private readonly long length;
    private long reads, longReads;

    private HdfFile(Stream stream, string path)
    {
        (this.path, length) = (path, stream.Length);
        Root = H5File.Open(new WatchedStream(stream, Watch));
    }

    public NativeFile Root { get; }

    /// <summary>Whatever goes wrong is put down to the file, as PureHDF's exceptions have no type of their own.</summary>
    public static T Use<T>(Stream stream, string path, Func<HdfFile, T> use)
    {
        try
        {
            using var file = new HdfFile(stream, path);
            return use(file);
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException(
                $"{path}: the file is cut or damaged, or uses a part of HDF5 that is not read. Copy it again, or save it with '-v7'.",
                fault);
        }
    }

    public void Dispose() => Root.Dispose();

    public InputException Error(string message) => new($"{path}: {message}");

    public NativeObject[] Members(NativeGroup group) => HdfInternals.HasLinksByName(group)
        ? throw Error($"'{group.Name}' links to other places or files, which are never followed. Save the matrices themselves.")
        : [.. group.Children().Cast<NativeObject>()];

    /// <summary>A dataset's numbers. Complex ones are pairs named real and imag, and both their parts are then the same run.</summary>
    public (NumberRun Real, NumberRun? Imaginary) Numbers(NativeDataset dataset)
    {
        IH5DataType type = dataset.Type;
        NumberType part = type.Class != H5DataTypeClass.Compound ? NumberTypeOf(type) : type.Compound.Members switch
        {
            [{ Name: "real", Offset: 0 } real, { Name: "imag" } imaginary] when NumberTypeOf(real.Type) == NumberTypeOf(imaginary.Type)
                && imaginary.Offset == real.Type.Size && type.Size == 2 * real.Type.Size => NumberTypeOf(real.Type),
            _ => throw new InvalidDataException(),
        };
        byte[] bytes = Bytes(dataset);
        var values = new ByteReader(new MemoryStream(bytes), $"{path}, dataset '{dataset.Name}'");
        var run = new NumberRun(values, part, bytes.Length / part.Size);
        return (run, part.Size < type.Size ? run : null);
    }

    public long Integer(IH5Attribute attribute)
    {
        var bytes = new ByteReader(new MemoryStream(HdfInternals.Bytes(attribute)), $"{path}, attribute '{attribute.Name}'");
        return checked((long)new NumberRun(bytes, NumberTypeOf(attribute.Type), 1).Next());
    }

    public ulong[] Addresses(NativeDataset references) => references.Type is { Class: H5DataTypeClass.Reference, Size: sizeof(ulong) }
        ? [.. MemoryMarshal.Cast<byte, ulong>(Bytes(references))]
        : throw new InvalidDataException();

    private static NumberType NumberTypeOf(IH5DataType type)
    {
        NumberKind kind = type.Class == H5DataTypeClass.FloatingPoint ? NumberKind.Float
            : type.FixedPoint.IsSigned ? NumberKind.Signed
            : NumberKind.Unsigned;
        return new NumberType(kind, type.Size, HdfInternals.IsBigEndian(type)) is { IsKnown: true } known
            ? known
            : throw new InvalidDataException();
    }

    private void Watch(ReadOnlySpan<byte> piece)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        reads = reads < ReadsPerByte * length ? reads + 1 : throw new InvalidDataException();
        longReads += piece.Length > LongestNumber ? 1 : 0;
    }

    private byte[] Bytes(NativeDataset dataset)
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || HdfInternals.IsStoredOutside(dataset))
        {
            throw Error($"'{dataset.Name}' keeps its values in other files, which are never opened. Save the matrices themselves.");
        }

        double Size(ulong[] shape) => shape.Aggregate((double)dataset.Type.Size, (product, extent) => product * extent);
        ulong[] shape = dataset.Space.Dimensions, chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : shape;
        if (Size(shape) == 0)
        {
            return [];
        }

        double inWholeChunks = Size([.. shape.Select((extent, axis) => (((extent - 1) / chunk[axis]) + 1) * chunk[axis])]);
        InputException Incomplete() =>
            Error($"values of '{dataset.Name}' are missing, so the file is damaged or was written in parts. Save the matrix again, whole.");
        if (Math.Max(Size(shape), inWholeChunks) > (double)MostPacking * length)
        {
            throw Incomplete();
        }

        long most = Math.Min(BytesPerEntry * FileMatrix.Room, Array.MaxLength);
        if (inWholeChunks > most)
        {
            throw Error($"'{dataset.Name}' takes more than {most >> 20} MB, the limit for one array here. Store the matrix as sparse.");
        }

        HdfInternals.KeepCodeForBytes();

        // PureHDF goes line by line through the chunks, so with a smaller cache it would unpack each once for every line.
        byte[] bytes = new byte[(int)Size(shape)];
        (long readsBefore, long longReadsBefore) = (reads, longReads);
        dataset.Read(new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, ulong.MaxValue)), bytes.AsSpan());
        bool isWhole = dataset.Layout.Class switch
        {
            H5DataLayoutClass.Compact => true,
            H5DataLayoutClass.Chunked when Size(chunk) > LongestNumber => longReads - longReadsBefore >= inWholeChunks / Size(chunk),
            _ => reads > readsBefore,
        };
        return isWhole ? bytes : throw Incomplete();
    }
}
