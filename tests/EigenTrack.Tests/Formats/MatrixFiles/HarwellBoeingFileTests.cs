using System.Text;
using EigenTrack.Formats.MatrixFiles;
using EigenTrack.Sparse;

namespace EigenTrack.Tests.Formats.MatrixFiles;

public sealed class HarwellBoeingFileTests : IDisposable
{
    private const string Touching = """
        Fields that touch, and cards with numbers                               TOUCH
                     5             1             2             2             0
        RSA                        4             4             8             0
        (5I1)           (6I1)           (1P,4E10.3)
        14689
        124233                                                                  CARD0001
        44 0 0
         4.500E 00-1.250E+00 5.000-001 3.000D+00
        -1.000E+00 2.500E 02-3.125E-02 2.750E+00

        """;

    private const string Rutherford = """

                     4             1             1             2
        rsa                        4             4             8             0
        (40I2)          (40I2)          (4(1P,F10.4))
         1 4 6 8 9
         1 2 4 2 3 3 4 4
           45.0000  -12.5000    5.0000   30.0000
          -10.0000 2500.0000   -0.3125 2.750E+00

        """;

    private const string Mapping = "    Matrix Eqn          Node    DOF     \n 1 9 UX  \n 2 9 ROTZ\n 3 2 UY\n";

    private readonly Scratch files = new();

    internal static MatrixSample[] Samples =>
    [
        MatrixSample.Text("Harwell-Boeing", Touching),
        MatrixSample.Text("Rutherford-Boeing", Rutherford),
        MatrixSample.Text("Ansys HBMAT", Hbmat),
    ];

    /// <summary>A number to a line, and a right-hand side.</summary>
    private static string Hbmat => string.Concat(((string[])
    [
        "Stiffness matrix from ANSYS FULL file dumped into Harwell-Boeing format", $"{25,14}{5,14}{8,14}{8,14}{4,14}",
        $"RSA{4,25}{4,14}{8,14}{0,14}", "(I14)           (I14)           (d25.15)            (d25.15)", $"F{1,27}{4,14}",
        .. ((int[])[1, 4, 6, 8, 9, .. MatrixSample.Listed(lowerOnly: true).Select(entry => entry.Row + 1)]).Select(index => $"{index,14}"),
        .. MatrixSample.Listed(lowerOnly: true).Select(entry => entry.Value).Concat([9, 9, 9, 9])
            .Select(value => FormattableString.Invariant($"{value,25:0.000000000000000E+00}").Replace('E', 'D')),
    ]).Select(line => line + "\n"));

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("RUA 2 2 3", "(3E9.1)", "1.0 2.0 3.0", "1 0; 2 3")]
    [InlineData("RRA 3 2 3", "(1P2D9.1)", "1.0 2.0\n3.0", "1 0; 2 3; 0 0")]
    [InlineData("RZA 2 2 3", "(3G9.1E2)", "0 2.0 0", "0 -2; 2 0")]
    [InlineData("ISA 2 2 3", "(3I2)", " 1-2-3", "1 -2; -2 -3")]
    [InlineData("PSA 2 2 3", "", "", "1 1; 1 1")]
    [InlineData("CHA 2 2 3", "(3(1X,F3.0))", "  1.  0.  2.\n  5.  3.  0.", "1 2; 2 3 | 0 -5; 5 0")]
    [InlineData("CSA 2 2 3", "(6ES4.1)", " 1.0 0.0-2.0-5.0 3.0 0.0", "1 -2; -2 3 | 0 -5; -5 0")]
    public void Every_type_is_read(string type, string format, string values, string expected) =>
        Assert.Equal(expected, files.Matrix(Small(type, format, values)).Shown());

    [Theory]
    [InlineData("RSE 2 2 3", "(3E9.1)", "", "a:3: the type RSE is a list of elements' matrices")]
    [InlineData("QSA 2 2 3", "(3E9.1)", "", "keeps its values in another file")]
    [InlineData("RSA 3 2 3", "(3E9.1)", "", "rectangular")]
    [InlineData("RSA 2 2 4", "(3E9.1)", "", "a:5: the column pointers do not ascend from 1 to 5")]
    [InlineData("RSA 2 2 3", "", "", "a:4: expected 3 Fortran formats")]
    [InlineData("RSA 2 2 3", "(I4,2E9.1)", "", "'(I4,2E9.1)' is not understood")]
    [InlineData("RSA 2 2 3", "(2E9.1)", "1.0 2.0", "the file ends in the middle")]
    [InlineData("RSA 2 2 3", "(3F4.1)", "  10  20  30", "a:7: a number has no decimal point")]
    [InlineData("RSA 2 2 3", "(E4.1)", " 1.0 2.0\n 3.0\n 4.0", "a:7: expected 1 numbers of 4 columns")]
    [InlineData("RSA 2 2 3", "(3E8.1)", " 1.0E+00 2.0E+00-3.0E-100", "a:7: expected 3 numbers")]
    public void A_fault_is_named(string type, string format, string values, string message) =>
        Assert.Contains(message, files.Refusal(Small(type, format, values)));

    [Fact]
    public void A_pattern_may_leave_its_count_of_value_lines_blank() =>
        Assert.Equal("0 0; 1 0", files.Matrix("Title\n2 1 1\npua 2 2 1\n(3I2) (3I2)\n 1 2 2\n 2\n"u8.ToArray()).Shown());

    [Fact]
    public void The_binary_form_of_Ansys_is_refused_by_name() =>
        Assert.Contains("the form ASCII", files.Refusal([80, 0, 0, 0, .. Encoding.UTF8.GetBytes(Hbmat[..71]), 80, 0, 0, 0]));

    /// <summary>Its fields are narrower than it states.</summary>
    [Fact]
    public void A_file_from_SciPy_is_read()
    {
        const string Script = "import scipy.io, scipy.sparse\n"
            + "scipy.io.hb_write('a.hb', scipy.sparse.csc_matrix([[-1 / 3, -2e10], [-5.5, 0], [-7, 1e-30]]))";
        OutsideProgram python = OutsideProgram.PythonWith("scipy");
        python.Run(files.Folder, "-c", Script).Expect();

        Assert.Equal("-0.3333333333333333 -20000000000; -5.5 0; -7 1E-30", MatrixFile.Read(files.PathOf("a.hb")).Shown());
    }

    [Fact]
    public void A_mapping_file_labels_the_rows()
    {
        files.Write("K.mapping", Mapping + " 4 2 TEMP\n");
        files.Write("M.mapping", "Another program's file\n");

        Assert.Equal<UnknownLabel>([new(9, 1), new(9, 6), new(2, 2), new(2, 20)], MatrixFile.Read(files.Write("K.txt", Hbmat)).Labels!);
        Assert.Null(MatrixFile.Read(files.Write("M.txt", Hbmat)).Labels);
    }

    [Theory]
    [InlineData("", "it labels 3 rows, but its matrix has 4")]
    [InlineData("4 9 UX", "a.mapping:5: expected row 4, with a label of its own")]
    [InlineData("5 2 UZ", "a.mapping:5: expected row 4")]
    [InlineData("4 2 SP99", "a.mapping:5: this degree of freedom is not known")]
    public void A_mapping_file_that_does_not_fit_is_refused(string lastLine, string message)
    {
        files.Write("a.mapping", Mapping + lastLine);

        Assert.Contains(message, files.Refusal(Encoding.UTF8.GetBytes(Hbmat)));
    }

    /// <summary>The entries (1, 1), (2, 1) and (2, 2).</summary>
    private static byte[] Small(string type, string format, string values) =>
        Encoding.UTF8.GetBytes($"Title\n3 1 1 1\n{type}\n(3I2) (3I2) {format}\n 1 3 4\n 1 2 2\n{values}\n");
}
