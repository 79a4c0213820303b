using System.Text;
using static System.FormattableString;

namespace EigenTrack.Tests.FiniteElements.Periodic;

/// <summary>Periodic cells as the text of problems and meshes, and their closed forms.</summary>
internal static class Lattices
{
    public const string Empty = "type = 'diffusion'\ndiffusion = 1\nfixed = []\n";

    /// <summary>A range whose centre is the wave vector (1, 0.7, −2).</summary>
    public const string Zone = "kx = [0, 2]\nky = [0, 1.4]\nkz = [-4, 0]";

    /// <summary>The sides of a box along each axis in turn, with these phases.</summary>
    public static string Pairs(params string[] phases) => "periodic = [" + string.Join(
        ", ", phases.Select((phase, axis) => $"{{ from = '{"xyz"[axis]}min', to = '{"xyz"[axis]}max', phase = '{phase}' }}")) + "]\n";

    public static string Box(params int[] cells) =>
        $"{{ box = [{string.Join(", ", cells.Select(_ => 1))}], cells = [{string.Join(", ", cells)}] }}";

    /// <summary>The eigenvalues of linear elements on the unit box, which are sums of those of a ring along each axis.</summary>
    public static double[] OfLinearElements(int[] cells, double[] phases)
    {
        double[] sums = [0];
        foreach (var (n, phase) in cells.Zip(phases))
        {
            double[] cosines = [.. Enumerable.Range(0, n).Select(m => Math.Cos((phase + (Math.Tau * m)) / n))];
            sums = [.. sums.SelectMany(sum => cosines.Select(cosine => sum + (6 * n * n * (1 - cosine) / (2 + cosine))))];
        }

        return [.. sums.Order()];
    }

    /// <summary>|k + G|², ascending, for the lattice of the vectors (1, 0) and (1/2, √3/2).</summary>
    public static double[] OfTriangularLattice(double kx, double ky) =>
    [
        .. from m in Enumerable.Range(-3, 7)
           from n in Enumerable.Range(-3, 7)
           let value = Math.Pow(kx + (Math.Tau * m), 2) + Math.Pow(ky + (Math.Tau * ((2 * n) - m) / Math.Sqrt(3)), 2)
           orderby value
           select value,
    ];

    /// <summary>
    /// A deck of that lattice's hexagon in triangles, n along each side. The node sets s0 to s5 are its sides, anticlockwise from the east.
    /// </summary>
    public static string Hexagon(int n, double scale = 1, string format = "R")
    {
        bool Has(int i, int j) => Math.Max(Math.Abs(i + j), Math.Max(Math.Abs(i), Math.Abs(j))) <= n;
        int Node(int i, int j) => 1 + ((i + n) * ((2 * n) + 1)) + j + n;
        string Written(double length) => (scale * length / n).ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        int[] steps = [.. Enumerable.Range(-n - 1, (2 * n) + 2)];
        (int I, int J)[] places = [.. steps.SelectMany(i => steps.Select(j => (i, j)))];
        var deck = new StringBuilder("*Node\n");
        foreach (var (i, j) in places.Where(place => Has(place.I, place.J)))
        {
            deck.Append(Invariant($"{Node(i, j)}, {Written(i / 2.0)}, {Written((j + (i / 2.0)) / Math.Sqrt(3))}\n"));
        }

        deck.Append("*Element, type=DC2D3\n");
        foreach (var (i, j) in places.Where(place => Has(place.I + 1, place.J) && Has(place.I, place.J + 1)))
        {
            foreach (int up in Enumerable.Range(0, 2).Where(up => Has(i + up, j + up)))
            {
                deck.Append(Invariant($"{(2 * Node(i + 1, j)) + up}, {Node(i + up, j + up)}, {Node(i + 1, j)}, {Node(i, j + 1)}\n"));
            }
        }

        for (int side = 0; side < 6; side++)
        {
            bool IsOn((int I, int J) at) => new[] { at.I, at.I + at.J, at.J }[side % 3] == (side < 3 ? n : -n) && Has(at.I, at.J);
            deck.Append(Invariant($"*Nset, nset=s{side}\n{string.Join(", ", places.Where(IsOn).Select(at => Node(at.I, at.J)))}\n"));
        }

        return deck.ToString();
    }

    /// <summary>The hexagon's three pairs, with the phase of the last.</summary>
    public static string HexagonPairs(string third = "-kx/2 + ky*sqrt(3)/2") =>
        "periodic = [{ from = 's3', to = 's0', phase = 'kx' }, { from = 's4', to = 's1', phase = 'kx/2 + ky*sqrt(3)/2' }, " +
        $"{{ from = 's5', to = 's2', phase = '{third}' }}]\n";

    public static void AssertClose(IEnumerable<double> expected, double[] found, double tolerance)
    {
        Assert.NotEmpty(found);
        Assert.Equal(expected.Take(found.Length), found, (a, b) => Math.Abs(a - b) <= tolerance * Math.Max(1, Math.Abs(a)));
    }
}
