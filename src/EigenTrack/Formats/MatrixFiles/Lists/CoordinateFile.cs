using System.Runtime.CompilerServices;
using EigenTrack.Formats.MatrixFiles.Entries;

namespace EigenTrack.Formats.MatrixFiles.Lists;

/// <summary>
/// Reads lines "row column value" that count from 1, with no header: one triangle from CalculiX, and both from Abaqus's coordinate form.
/// </summary>
internal static class CoordinateFile
{
    private const int Width = 3;

    public static bool Recognises(FileStart start) => BareEntries.Begins(start, Width);

    public static FileMatrix Read(MatrixRequest request)
    {
        using var text = new WordReader(request.Path);
        FileMatrix matrix = ReadEntries(text, out byte[] firstLine);
        if (IsSizeLine(firstLine, matrix))
        {
            throw new InputException(
                $"{request.Path}:1: this looks like the size line of a Matrix Market file that has lost its first line. " +
                "Put that back, as in '%%MatrixMarket matrix coordinate real symmetric'.");
        }

        if (CalculixFiles.IsMatrix(request.Path))
        {
            // CalculiX writes every diagonal entry, so a smaller matrix is a cut one, and it leaves its supports out.
            matrix.SetSize(matrix.Rows, matrix.Columns);
            matrix.Supports.Clear();
            matrix.Labels = CalculixFiles.LabelsBeside(request.Path, matrix.Rows);
        }
        else
        {
            BareEntries.RequireNoTable(text, matrix.Real.Count, Width, firstLine);
            matrix.IsSymmetryPresumed = true;
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FileMatrix ReadEntries(WordReader text, out byte[] firstLine)
    {
        var matrix = new FileMatrix(text.Error) { Symmetry = Symmetry.Symmetric, IsAlwaysReal = true };
        firstLine = [];
        while (BareEntries.NextEntry(text))
        {
            ReadOnlySpan<byte> line = text.Rest;
            firstLine = firstLine.Length > 0 ? firstLine : line.ToArray();
            long row = text.Integer(BareEntries.Field(ref line), 0, FileMatrix.MostUnknowns) - 1;
            long column = text.Integer(BareEntries.Field(ref line), 0, FileMatrix.MostUnknowns) - 1;
            if (row < 0 || column < 0)
            {
                throw text.Error("rows and columns count from 1 here. Add 1 to each index.");
            }

            double value = BareEntries.LastValue(text, line);
            matrix.Add(row, column, value);
            if (BareEntries.IsSupport(row == column, value))
            {
                matrix.Supports.Add((int)row);
            }
        }

        return matrix;
    }

    private static bool IsSizeLine(ReadOnlySpan<byte> line, FileMatrix matrix) =>
        Numerals.TryReadWhole(BareEntries.Field(ref line), out long rows) && rows == matrix.Rows
        && Numerals.TryReadWhole(BareEntries.Field(ref line), out long columns) && columns == rows
        && Numerals.TryReadWhole(BareEntries.Field(ref line), out long count) && count == matrix.Real.Count - 1 && count > 0;
}
