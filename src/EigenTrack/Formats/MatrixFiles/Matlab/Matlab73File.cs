using EigenTrack.Formats.MatrixFiles.Entries;
using PureHDF;
using PureHDF.VOL.Native;

namespace EigenTrack.Formats.MatrixFiles.Matlab;

/// <summary>
/// Reads .mat files of version 7.3, which are HDF5. Each variable has the attribute MATLAB_class. A dense array is a dataset with its axes
/// reversed. A sparse matrix is a group of <c>ir</c>, <c>jc</c> and <c>data</c>, and a struct a group of its fields. A cell array, and each
/// field of a struct array, is a dataset of the addresses of objects in the group <c>#refs#</c>.
/// </summary>
internal sealed class Matlab73File(HdfFile file, MatrixRequest request)
{
    private const string ClassKey = "MATLAB_class", SparseKey = "MATLAB_sparse", EmptyKey = "MATLAB_empty", Store = "#refs#";

    private readonly ArrayCatalogue catalogue = new(request);

    /// <summary>MATLAB stores each struct and cell array once, so a second visit means a loop in a damaged file.</summary>
    private readonly HashSet<ulong> visited = [];
    private Dictionary<ulong, NativeObject>? stored;

    public static FileMatrix? Read(Stream stream, MatrixRequest request) =>
        HdfFile.Use(stream, request.Path, file => new Matlab73File(file, request).Read());

    private static string? ClassOf(NativeObject item) => item.AttributeExists(ClassKey) ? item.Attribute(ClassKey).Read<string>() : null;

    private static bool IsNumeric(string? kind) =>
        kind is "double" or "single" or "logical" || kind?.TrimStart('u') is "int8" or "int16" or "int32" or "int64";

    /// <summary>An empty array stores its shape in place of its values.</summary>
    private static bool IsEmpty(NativeObject item) => item.AttributeExists(EmptyKey);

    private static long[] ShapeOf(NativeDataset dataset) => [.. dataset.Space.Dimensions.Select(length => checked((long)length)).Reverse()];

    private FileMatrix? Read()
    {
        foreach (NativeObject variable in file.Members(file.Root).Where(variable => !variable.Name.StartsWith('#')))
        {
            List(variable, variable.Name, depth: 0);
        }

        return catalogue.ReadChosen();
    }

    private void List(NativeObject item, string name, int depth)
    {
        string? kind = ClassOf(item);
        bool mayEnter = kind is "struct" or "cell" && depth < MatlabFile.MostDepth && !IsEmpty(item);
        if (mayEnter && !visited.Add(HdfInternals.Address(item)))
        {
            throw file.Error($"'{name}' is stored twice or within itself, so the file is damaged. Export it again.");
        }

        switch (item)
        {
            case NativeGroup sparse when IsNumeric(kind) && sparse.AttributeExists(SparseKey):
                long rows = file.Integer(sparse.Attribute(SparseKey));
                Dictionary<string, NativeDataset> parts = file.Members(sparse).OfType<NativeDataset>().ToDictionary(part => part.Name);
                long[] shape = [rows, ShapeOf(parts["jc"]).Max() - 1];
                catalogue.Add(name, ArrayCatalogue.ProminenceOf(shape), () => ReadSparse(parts, shape, name));
                break;
            case NativeDataset dense when IsNumeric(kind):
                catalogue.Add(name, ArrayCatalogue.ProminenceOf(IsEmpty(dense) ? [0] : ShapeOf(dense)), () => ReadDense(dense, name));
                break;
            case NativeDataset cells when mayEnter:
                ListReferred(cells, index => $"{name}{{{index}}}", depth);
                break;
            case NativeGroup fields when mayEnter:
                foreach (NativeObject field in file.Members(fields))
                {
                    if (field is NativeDataset { Type.Class: H5DataTypeClass.Reference } column && ClassOf(field) is null)
                    {
                        ListReferred(column, index => $"{name}({index}).{field.Name}", depth);
                    }
                    else
                    {
                        List(field, $"{name}.{field.Name}", depth + 1);
                    }
                }

                break;
        }
    }

    private void ListReferred(NativeDataset references, Func<int, string> nameOf, int depth)
    {
        stored ??= file.Members((NativeGroup)file.Root.Get(Store)).ToDictionary(HdfInternals.Address);
        ulong[] addresses = file.Addresses(references);
        for (int k = 0; k < addresses.Length; k++)
        {
            List(stored[addresses[k]], nameOf(k + 1), depth + 1);
        }
    }

    private FileMatrix ReadDense(NativeDataset dataset, string name)
    {
        InputException Error(string message) => file.Error($"in '{name}', {message}");
        if (IsEmpty(dataset))
        {
            long[] shape = [.. file.Numbers(dataset).Real.Integers().Select(length => (long)length)];
            return shape.Contains(0) ? DenseEntries.Sized(shape, Error) : throw Error("an empty array has entries. Export it again.");
        }

        FileMatrix matrix = DenseEntries.Sized(ShapeOf(dataset), Error);
        (NumberRun real, NumberRun? imaginary) = file.Numbers(dataset);
        DenseEntries.Add(matrix, isByRows: false, real, imaginary);
        return matrix;
    }

    /// <summary>A matrix without entries has only <c>jc</c>.</summary>
    private FileMatrix ReadSparse(Dictionary<string, NativeDataset> parts, long[] shape, string name)
    {
        InputException Error(string message) => file.Error($"in '{name}', {message}");
        int[] Integers(string part) => parts.TryGetValue(part, out NativeDataset? dataset) ? file.Numbers(dataset).Real.Integers() : [];

        int[] rows = Integers("ir"), columns = SparseEntries.Expand(Integers("jc"), shape[1], rows.Length, Error);
        var matrix = new FileMatrix(Error);
        matrix.SetSize(shape[0], shape[1], columns.Length);
        if (columns.Length > 0)
        {
            (NumberRun real, NumberRun? imaginary) = file.Numbers(parts["data"]);
            SparseEntries.Add(matrix, rows, columns, real, imaginary);
        }

        return matrix;
    }
}
