using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking.Guarded.Labels;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Studies.HermitianKinds;

namespace EigenTrack.Tests.Studies;

public class HermitianFamilyTests
{
    private static readonly Matrix<Complex> X = Two(0, 1, 0), Y = Two(0, -Complex.ImaginaryOne, 0), Z = Two(1, 0, -1), One = Two(1, 0, 1);

    public static TheoryData<string, int> Cases() => FamilyTests.Seeded(All.Keys, usualSeeds: 2);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed) =>
        Judge.Certified(All[kind](new HermitianKinds(seed)));

    [Fact]
    public void Shapes_are_eigenvectors_whose_phase_is_steady()
    {
        HermitianFamily family = new HermitianKinds(3).TwistedSpring() with { Spectrum = Spectrum.Lowest(3) };
        Outcome outcome = family.Bench().Run();

        Matrix<Complex>? before = null;
        foreach (ParameterPoint point in Enumerable.Range(0, 201).Select(i => family.Box.WithWideRangesLogarithmic.FromUnit([i / 200.0])))
        {
            var (values, coordinates) = outcome.ModesAt(point);
            ComplexMatrix entries = Scalars.Complex.Entries(outcome.Basis.Value.Vectors.Times(coordinates));
            Matrix<Complex> shapes = CreateMatrix.Dense(entries.Rows, entries.Columns, (i, j) => entries[i, j]);
            Matrix<Complex> energies = shapes.ConjugateTranspose() * family.Sum(family.Hermitian, point) * shapes;
            Matrix<Complex> overlaps = (before ?? shapes).ConjugateTranspose() * family.Sum(family.HermitianMass, point) * shapes;
            Assert.True((energies - Diagonal(3, k => values[k].Eigenvalue)).FrobeniusNorm() < 1e-7 * values[^1].Eigenvalue);
            Assert.All(overlaps.Diagonal(), overlap => Assert.InRange(overlap.Phase, -0.02, 0.02));
            before = shapes;
        }
    }

    /// <summary>These two bands have a geometric phase of about two radians round the box.</summary>
    [Fact]
    public void With_two_parameters_the_phase_is_continuous_in_spite_of_a_geometric_one()
    {
        Outcome outcome = new HermitianFamily(
            [new("p", -1, 1), new("q", -1, 1)], Spectrum.Lowest(1), [(One, "4"), (X, "p"), (Y, "q"), (Z, "0.5")], [(One, "1")])
            .Bench().Run();
        EigenTrack.Dense.Matrix Shape(double p, double q) => outcome.Basis.Value.Vectors.Times(outcome.ModesAt(new(p, q)).Coordinates);

        foreach (double along in Enumerable.Range(0, 999).Select(i => (0.002 * i) - 1))
        {
            Assert.InRange(Scalars.Complex.Products(Shape(along, 0.9), Shape(along + 0.002, 0.9))[0, 0].Phase, -0.02, 0.02);
            Assert.InRange(Scalars.Complex.Products(Shape(0.4, along), Shape(0.4, along + 0.002))[0, 0].Phase, -0.02, 0.02);
        }
    }

    /// <summary>A ring of n equal springs in the flux k has the eigenvalues 2 − 2 cos((k + 2πj) / n), here about an offset.</summary>
    [Theory]
    [InlineData(0.5, 0.62)]
    [InlineData(0, 0.14)]
    public void Wide_and_interior_windows_have_the_closed_form_with_its_slopes(double lower, double upper)
    {
        const int Size = 400;
        Matrix<Complex> chain = CreateMatrix.Sparse<Complex>(Size, Size), closing = chain.Clone();
        closing[Size - 1, 0] = -1;
        for (int i = 1; i < Size; i++)
        {
            chain[i, i - 1] = chain[i - 1, i] = -1;
        }

        Matrix<Complex> identity = CreateMatrix.SparseIdentity<Complex>(Size);
        Outcome outcome = new HermitianFamily(
            [new("k", 2, 4)], Spectrum.Window(lower, upper),
            [(chain + (2.01 * identity), "1"), .. Hopping(closing, "k")], [(identity, "1")])
            .Bench().Run();

        Assert.True(outcome.Certified, string.Join('\n', outcome.Doubts));
        Dictionary<int, int> wavesOfBranch = [];
        foreach (double k in (double[])[2, 2.71, Math.PI - 1e-4, Math.PI + 1e-4, 3.9])
        {
            double Angle(int waves) => (k + (Math.Tau * waves)) / Size;
            double Exact(int waves) => 2.01 - (2 * Math.Cos(Angle(waves)));
            int[] inside = [.. Enumerable.Range(-Size / 2, Size).Where(waves => Exact(waves) >= lower && Exact(waves) <= upper)];
            PointModes modes = outcome.Surrogate.Examine(new ParameterPoint(k));

            Assert.Equal(inside.Length, modes.Answer.Values.Count);
            foreach (var (mode, value) in modes.Answer.Values.Index())
            {
                wavesOfBranch.TryAdd(value.Branch, inside.MinBy(waves => Math.Abs(Exact(waves) - value.Eigenvalue)));
                int own = wavesOfBranch[value.Branch];
                Assert.Equal(Exact(own), value.Eigenvalue, Judge.Tolerance * value.Eigenvalue);
                Assert.Equal(2 * Math.Sin(Angle(own)) / Size, modes.Gradients[mode]![0], 1e-4 * value.Eigenvalue);
            }
        }
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("1e-3", 1)]
    [InlineData("0.05", 0)]
    public void A_cone_is_found_unless_a_third_coupling_parts_its_sheets(string third, int cones)
    {
        var family = new HermitianFamily(
            [new("p", -1, 1), new("q", -1, 1)], Spectrum.Window(0, 9),
            [(One, "4"), (X, "p-0.31"), (Y, "q+0.17"), (Z, third)], [(One, "1")]);

        var found = Judge.Certified(family).Events.Where(e => e.Kind == EventKind.Cone).ToArray();

        Assert.Equal(cones, found.Length);
        Assert.All(found, cone => Assert.True(double.Hypot(cone.Point[0] - 0.31, cone.Point[1] + 0.17) < 1e-6));
    }

    [Fact]
    public void With_three_parameters_each_point_at_which_two_sheets_touch_is_listed()
    {
        var family = new HermitianFamily(
            [new("p", -1, 1), new("q", -1, 1), new("r", -1, 1)],
            Spectrum.Window(0, 9),
            [(One, "4"), (X, "p-0.31"), (Y, "q+0.17"), (Z, "(r-0.4)*(r+0.6)")],
            [(One, "1")]);

        var tips = Judge.Certified(family).Events.Where(e => e.Kind == EventKind.Cone).Select(e => e.Point).OrderBy(tip => tip[2]);

        Assert.Equal([0.31, -0.17, -0.6, 0.31, -0.17, 0.4], tips.SelectMany(tip => tip.Values.ToArray()), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    /// <summary>Three sites to a cell, with bonds within it and to the next cells. One band is flat, and some reach zero.</summary>
    [Theory]
    [InlineData("kagome", "[[0,-1,-1],[0,0,-1],[0,0,0]]", "[[0,0,0],[-1,0,0],[0,0,0]]", "[[0,0,0],[0,0,0],[-1,0,0]]", -1, 2.0943951)]
    [InlineData("dice", "[[0,1,0],[0,0,1],[0,0,0]]", "[[0,1,0],[0,0,1],[0,0,0]]", "[[0,1,0],[0,0,1],[0,0,0]]", 0, 2.0943951)]
    [InlineData("lieb", "[[0,1,1],[0,0,0],[0,0,0]]", "[[0,0,0],[1,0,0],[0,0,0]]", "[[0,0,0],[0,0,0],[1,0,0]]", 0, Math.PI)]
    public void Lattices_about_zero_energy_have_their_cones(
        string name, string within, string alongP, string alongQ, double energy, double tip)
    {
        string diagonal = name == "kagome" ? "{ entries = [[0,0,0],[0,0,0],[0,-1,0]], phase = 'q-p' }" : "";
        Outcome outcome = Problems.Read($$"""
            [parameters]
            p = ["-pi", "pi"]
            q = ["-pi", "pi"]
            [spectrum]
            window = [-5, 5]
            [model]
            type = "matrices"
            stiffness = [{ entries = {{within}}, phase = 0 }, { entries = {{alongP}}, phase = "p" },
              { entries = {{alongQ}}, phase = "q" }, {{diagonal}}]
            """).Run();

        var meetings = outcome.Events.Where(e => e.Kind != EventKind.Veering && Math.Abs(e.Eigenvalue - energy) < 1e-4).ToArray();

        Assert.True(outcome.Certified, string.Join('\n', outcome.Doubts));
        Assert.True(name == "kagome" ? meetings.Length == 2 : meetings.DistinctBy(BranchPair.Of).Count() == 3, $"{meetings.Length} rows");
        Assert.All(meetings, e => Assert.Equal(tip, Math.Abs(e.Point[0]), 1e-4));
    }

    private static Matrix<Complex> Two(double first, Complex coupling, double second) =>
        CreateMatrix.DenseOfArray(new Complex[,] { { first, coupling }, { Complex.Conjugate(coupling), second } });
}
