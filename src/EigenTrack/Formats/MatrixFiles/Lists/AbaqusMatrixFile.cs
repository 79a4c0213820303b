using System.Text;
using EigenTrack.Formats.MatrixFiles.Entries;
using EigenTrack.Sparse;

namespace EigenTrack.Formats.MatrixFiles.Lists;

/// <summary>
/// Reads the default form of Abaqus's *MATRIX OUTPUT: lines "node, component, node, component, value", of one triangle unless the matrix
/// is unsymmetric. Nodes that Abaqus adds inside elements have negative numbers.
/// </summary>
internal static class AbaqusMatrixFile
{
    private const int Width = 5;

    public static bool Recognises(FileStart start) => BareEntries.Begins(start, Width) || HoldsElements(start);

    public static FileMatrix Read(MatrixRequest request)
    {
        if (HoldsElements(FileStart.Of(request.Path)))
        {
            throw new InputException(
                $"{request.Path}: it holds Abaqus's element or substructure matrices, which are not assembled. " +
                "Export the model's with *MATRIX GENERATE, STIFFNESS, MASS and *MATRIX OUTPUT, STIFFNESS, MASS.");
        }

        using var text = new WordReader(request.Path);
        var entries = new LabelledEntries(text.Error);
        List<UnknownLabel> supports = [];
        byte[]? firstLine = null;
        while (BareEntries.NextEntry(text))
        {
            ReadOnlySpan<byte> line = text.Rest;
            firstLine ??= line.ToArray();
            UnknownLabel row = Label(text, ref line), column = Label(text, ref line);
            double value = BareEntries.LastValue(text, line);
            entries.Add(row, column, value);
            if (BareEntries.IsSupport(row == column, value))
            {
                supports.Add(row);
            }
        }

        FileMatrix matrix = entries.ToMatrix(Symmetry.Symmetric);
        matrix.IsAlwaysReal = true;
        BareEntries.RequireNoTable(text, matrix.Real.Count, Width, firstLine);
        matrix.Supports.AddRange(supports.Select(label => Array.BinarySearch(matrix.Labels!, label, UnknownLabel.Order)));
        return matrix;
    }

    private static bool HoldsElements(FileStart start) =>
        start.Bytes is [(byte)'*', ..] && Encoding.Latin1.GetString(start.Bytes).Contains("*USER ELEMENT", StringComparison.Ordinal);

    private static UnknownLabel Label(WordReader text, ref ReadOnlySpan<byte> line) => new(
        text.Integer(BareEntries.Field(ref line), int.MinValue, int.MaxValue),
        (int)text.Integer(BareEntries.Field(ref line), 0, int.MaxValue));
}
