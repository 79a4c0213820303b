using System.Numerics;
using System.Text;
using static System.FormattableString;
using static EigenTrack.Tests.Formats.MatrixFiles.BinaryNumbers;

namespace EigenTrack.Tests.Formats.MatrixFiles;

/// <summary>Writes any small square matrix in the formats that have complex numbers. A real one is written as real.</summary>
internal sealed class SquareFiles(Complex[,] matrix)
{
    private int Size => matrix.GetLength(0);

    private bool IsComplex => matrix.Cast<Complex>().Any(entry => entry.Imaginary != 0);

    private IEnumerable<int> Lines => Enumerable.Range(0, Size);

    /// <summary>Those that hold every entry.</summary>
    public Dictionary<string, byte[]> Whole => new()
    {
        ["Matrix Market"] = Bytes(Market()),
        ["Harwell-Boeing"] = Bytes(Boeing('U', (_, _) => true)),
        ["DMIG"] = Bytes(Dmig(isPolar: false)),
        ["DMIG, polar"] = Bytes(Dmig(isPolar: IsComplex)),
        ["OP4"] = Bytes(Op4()),
        ["npy"] = NumpyArrayFileTests.Npy(IsComplex ? "<c16" : "<f8", $"{Size}, {Size}", matrix.Cast<Complex>().SelectMany(Parts)),
        ["PETSc"] = [.. Encode(">i4", 1211216, Size, Size, -1), .. Encode(">f8", matrix.Cast<Complex>().SelectMany(Parts))],
        ["MATLAB 4"] = Matlab4(),
    };

    /// <summary>Those that declare a symmetry and hold one triangle.</summary>
    public Dictionary<string, byte[]> Triangles(string word, char letter) => new()
    {
        ["Matrix Market, lower"] = Bytes(Market(word, (row, column) => row >= column)),
        ["Matrix Market, upper"] = Bytes(Market(word, (row, column) => row <= column)),
        ["Matrix Market, both"] = Bytes(Market(word)),
        ["Harwell-Boeing, lower"] = Bytes(Boeing(letter, (row, column) => row >= column)),
    };

    /// <summary>The matrix with a on its diagonal, b above it and c below it, round a ring.</summary>
    public static Complex[,] Ring(int size, Complex a, Complex b, Complex c)
    {
        var ring = new Complex[size, size];
        for (int i = 0; i < size; i++)
        {
            (ring[i, i], ring[i, (i + 1) % size], ring[(i + 1) % size, i]) = (a, b, c);
        }

        return ring;
    }

    public string Market(string symmetry = "general", Func<int, int, bool>? keeps = null)
    {
        (int Row, int Column)[] places = Places(keeps ?? ((_, _) => true));
        return $"%%MatrixMarket matrix coordinate {(IsComplex ? "complex" : "real")} {symmetry}\n{Size} {Size} {places.Length}\n" +
            string.Concat(places.Select(at => $"{at.Row + 1} {at.Column + 1}{string.Concat(Fields(matrix[at.Row, at.Column]))}\n"));
    }

    /// <summary>The grids are 10, 20 and so on. A row and column without entries is left out.</summary>
    public string Dmig(bool isPolar) => $"DMIG,A,0,1,{(IsComplex ? 4 : 2)},0,{(isPolar ? 1 : 0)}\n" + string.Concat(
        from at in Places((_, _) => true)
        let z = matrix[at.Row, at.Column]
        let fields = Fields(isPolar ? new Complex(z.Magnitude, double.RadiansToDegrees(z.Phase)) : z).Select(field => field.Trim())
        select $"DMIG,A,{10 * (at.Column + 1)},3,,{10 * (at.Row + 1)},3,{string.Join(',', fields)}\n");

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private double[] Parts(Complex z) => IsComplex ? [z.Real, z.Imaginary] : [z.Real];

    private IEnumerable<string> Fields(Complex z) => Parts(z).Select(part => Invariant($"{part,24:0.0000000000000000E+00}"));

    private (int Row, int Column)[] Places(Func<int, int, bool> keeps) =>
        [.. from column in Lines from row in Lines where matrix[row, column] != 0 && keeps(row, column) select (row, column)];

    private string Boeing(char symmetry, Func<int, int, bool> keeps)
    {
        (int Row, int Column)[] places = Places(keeps);
        string[] lines =
        [
            "Title", "3 1 1 1", $"{(IsComplex ? 'C' : 'R')}{symmetry}A {Size} {Size} {places.Length} 0", "(1I8) (1I8) (1E24.16)",
            .. Lines.Append(Size).Select(column => $"{1 + places.Count(at => at.Column < column),8}"),
            .. places.Select(at => $"{at.Row + 1,8}"), .. places.SelectMany(at => Fields(matrix[at.Row, at.Column])), "",
        ];
        return string.Join('\n', lines);
    }

    private string Op4()
    {
        string Column(int number, string[] fields) => $"{number,8}{1,8}{fields.Length,8}\n{string.Join('\n', fields)}\n";
        return $"{Size,8}{Size,8}{1,8}{(IsComplex ? 4 : 2),8}A       1P,1E24.16\n" +
            string.Concat(Lines.Select(column => Column(column + 1, [.. Lines.SelectMany(row => Fields(matrix[row, column]))]))) +
            Column(Size + 1, [Fields(1).First()]);
    }

    private byte[] Matlab4()
    {
        Complex[] byColumns = [.. from column in Lines from row in Lines select matrix[row, column]];
        return
        [
            .. Encode("<i4", 0, Size, Size, IsComplex ? 1 : 0, 2), .. "A\0"u8, .. Encode("<f8", byColumns.Select(z => z.Real)),
            .. Encode("<f8", IsComplex ? byColumns.Select(z => z.Imaginary) : []),
        ];
    }
}
