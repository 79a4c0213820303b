using System.Globalization;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using static System.FormattableString;

namespace EigenTrack.Tests.Physics;

/// <summary>The figures of docs/verification.md for a spinning solid, which this test prints.</summary>
public sealed class SpinTests(ITestOutputHelper output) : IDisposable
{
    private const double Speed = 150;

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    /// <summary>
    /// CalculiX also adds the stiffness of the static displacement, which is left out here. So the axis is one about which the blade
    /// stretches and does not bend, and the two differ by about the strain.
    /// </summary>
    [Fact]
    public void A_spinning_blade_has_the_frequencies_that_CalculiX_finds_on_the_same_mesh()
    {
        var calculix = OutsideProgram.Require("ccx");
        Workbench blade = Problems.OnMesh(
            "{ box = [0.5, 0.03, 0.004], cells = [60, 2, 2] }",
            "type = 'elasticity'\norder = 1\nyoung = 210e9\npoisson = 0.3\ndensity = 7850\nfixed = ['xmin']\n" +
            "spin = { speed = 'mu', axis = [0, 3, 4], through = [-0.1, 0.015, 0.002] }", lowest: 6, Invariant($"mu = [0, {Speed}]"));
        files.Write("job.inp", Deck(blade.Study.Model.Geometry!));

        calculix.Run(files.Folder, "job").Expect();

        double[] reference = [.. files.Read("job.dat").Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length == 5 && words[0].All(char.IsDigit))
            .Select(row => double.Parse(row[3], CultureInfo.InvariantCulture))];
        double[] Hertz(double speed) => [.. blade.At(new ParameterPoint(speed)).Select(Quantity.Frequency.Of)];
        double[] found = Hertz(Speed);
        output.WriteLine(string.Join('\n', reference.Zip(found, Hertz(0)).Select(row =>
            Invariant($"{row.First:G7} {row.Second:G7} {(row.Second / row.First) - 1:0.0e0}, at rest {row.Third:G7}"))));
        Assert.Equal(reference, found, (r, f) => Math.Abs((f / r) - 1) <= 2e-4);
    }

    private static string Deck(ModeGeometry mesh)
    {
        var nodes = Enumerable.Range(0, mesh.Nodes.Columns);
        return string.Join('\n',
        [
            "*NODE",
            .. nodes.Select(n => Invariant($"{n + 1},{mesh.Nodes[0, n]:F14},{mesh.Nodes[1, n]:F14},{mesh.Nodes[2, n]:F14}")),
            "*ELEMENT,TYPE=C3D8,ELSET=BLADE",
            .. mesh.Cells[0].Nodes.Chunk(8).Select((cell, i) => string.Join(',', cell.Prepend(i).Select(number => number + 1))),
            "*BOUNDARY",
            .. nodes.Where(n => mesh.Unknowns[3 * n] < 0).Select(n => $"{n + 1},1,3"),
            "*MATERIAL,NAME=STEEL", "*ELASTIC", "210e9,0.3", "*DENSITY", "7850", "*SOLID SECTION,ELSET=BLADE,MATERIAL=STEEL",
            "*STEP", "*STATIC", "*DLOAD", Invariant($"BLADE,CENTRIF,{Speed * Speed},-0.1,0.015,0.002,0,0.6,0.8"), "*END STEP",
            "*STEP,PERTURBATION", "*FREQUENCY", "6", "*END STEP", "",
        ]);
    }
}
