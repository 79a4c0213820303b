using System.Text;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;
using static EigenTrack.Tests.Formats.MatrixFiles.BinaryNumbers;

namespace EigenTrack.Tests.Formats.MatrixFiles;

/// <summary>PureHDF writes HDF5's newer structures. MATLAB's older ones are tried in <see cref="PythonFileTests"/>.</summary>
public sealed class Matlab73FileTests : IDisposable
{
    private readonly Scratch files = new();

    internal static MatrixSample[] Samples =>
    [
        new("MATLAB 7.3, sparse", Mat(new() { ["K"] = Sparse(4, Compressed.Starts, Compressed.Indices, Compressed.Values) })),
        new("MATLAB 7.3, packed in a struct", Mat(new()
        {
            ["model"] = Of("struct", new H5Group
            {
                ["K"] = Of("double", new H5Dataset(
                    InFull, chunks: [4, 3], fileDims: [4, 4], datasetCreation: new H5DatasetCreation(Filters: [DeflateFilter.Id]))),
            }),
        }), "model.K"),
    ];

    public void Dispose() => files.Dispose();

    [Fact]
    public void Dense_zero_and_empty_matrices_have_their_shapes()
    {
        H5Dataset empty = Of("double", new H5Dataset(new ulong[] { 3, 0 }));
        empty.Attributes["MATLAB_empty"] = (byte)1;
        byte[] file = Mat(new()
        {
            ["A"] = Of("int16", new H5Dataset(new short[] { 1, -2, 3, 0, 5, 6 }, fileDims: [3, 2])),
            ["S"] = Sparse(2, [0, 1, 1, 2], [1, 0], [7, 8]),
            ["Z"] = Sparse(2, [0, 0, 0, 0], [], []),
            ["E"] = empty,
            ["title"] = Of("char", new H5Dataset(new ushort[] { 65, 66, 67, 68 }, fileDims: [2, 2])),
        });

        Assert.Equal("1 3 5; -2 0 6", files.Matrix(file, "A").Shown());
        Assert.Equal("0 0 8; 7 0 0", files.Matrix(file, "S").Shown());
        Assert.Equal("0 0 0; 0 0 0", files.Matrix(file, "Z").Shown());
        Assert.Equal((3, 0), (files.Matrix(file, "E").Rows, files.Matrix(file, "E").Columns));
        Assert.Contains("The file holds A, S, Z, E.", files.Refusal(file, "title"));
    }

    private static T Of<T>(string kind, T item)
        where T : H5Object
    {
        item.Attributes["MATLAB_class"] = kind;
        return item;
    }

    private static H5Group Sparse(ulong rows, double[] starts, double[] indices, double[] values)
    {
        H5Group group = Of("double", new H5Group { ["jc"] = starts.Select(start => (ulong)start).ToArray() });
        group.Attributes["MATLAB_sparse"] = rows;
        if (values.Length > 0)
        {
            (group["ir"], group["data"]) = (indices.Select(index => (ulong)index).ToArray(), values);
        }

        return group;
    }

    private static byte[] Mat(H5File variables)
    {
        using var whole = new MemoryStream();
        variables.Write(whole, new H5WriteOptions(DefaultStringLength: 8, UserBlockSize: 512));
        return [.. Encoding.ASCII.GetBytes("MATLAB 7.3 MAT-file".PadRight(124) + "\0\x02IM"), .. whole.ToArray()[128..]];
    }
}
