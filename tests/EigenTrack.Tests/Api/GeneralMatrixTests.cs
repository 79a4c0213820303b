using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Api;

/// <summary>Complex and unsymmetric matrices, rotors and buckling, as a program gives them.</summary>
public sealed class GeneralMatrixTests
{
    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Parameter[] Box = [new("mu", -1, 1)];
    private static readonly Spectrum Window = Spectrum.Window(-20, 20);
    private static readonly PencilMatrix Four = Diagonal(4, 4);
    private static readonly PencilMatrix Bond = PencilMatrix.FromUnsymmetricDense(new double[,] { { 0, 1 }, { 0, 0 } });
    private static readonly PencilMatrix Skew = PencilMatrix.FromUnsymmetricEntries(2, [0, 1], [1, 0], [1, -1]);

    [Fact]
    public void Each_way_to_give_a_complex_matrix_keeps_its_rows_and_signs()
    {
        Complex[,] entries = { { 4, 2 * I }, { -2 * I, 4 } };
        PencilMatrix[] ways =
        [
            PencilMatrix.FromComplexDense(entries),
            PencilMatrix.FromComplexMathNet(Matrix<Complex>.Build.SparseOfArray(entries)),
            PencilMatrix.FromComplexEntries(2, [0, 0, 0, 1, 1], [0, 1, 1, 0, 1], [4, I, I, -2 * I, 4]),
            PencilMatrix.FromComplexCompressedRows([0, 2, 4], [1, 0, 0, 1], [2 * I, 4, -2 * I, 4]),
        ];

        Assert.All(ways, way => AssertClose([1, 7], At(Eigenproblem.FromMatrices(Box, Window, [new(way), new(Bond) { Phase = "pi/2" }]))));
    }

    [Fact]
    public void Each_way_to_give_an_unsymmetric_matrix_keeps_its_rows()
    {
        PencilMatrix[] ways =
        [
            Bond,
            PencilMatrix.FromUnsymmetricMathNet(Matrix<double>.Build.SparseOfRowArrays([0, 1], [0, 0])),
            PencilMatrix.FromUnsymmetricCompressedRows([0, 1, 1], [1], [1]),
        ];
        var entry = PencilMatrix.FromUnsymmetricEntries(2, [0], [1], [2]);

        Assert.All(ways, way => AssertClose(
            [1, 7], At(Eigenproblem.FromMatrices(Box, Window, [new(Four), new(way) { Phase = "mu" }, new(entry) { Phase = "mu" }]))));
    }

    [Fact]
    public void A_complex_model_is_tracked_though_it_is_real_at_the_centre()
    {
        // The last row is empty, and so a support.
        var model = new Assembler(mu => (
            PencilMatrix.FromComplexDense(new[,] { { 3, 1 + Complex.Exp(I * mu), 0 }, { 1 + Complex.Exp(-I * mu), 3, 0 }, { 0, 0, 0 } }),
            PencilMatrix.FromEntries(3, [0, 1], [0, 1], [1, 1])));

        Eigenmode[] modes = [.. Eigenproblem.FromModel(Box, Window, model).Track().Modes([0.8])];

        double split = 2 * Math.Cos(0.4);
        Assert.Equal([3 - split, 3 + split], modes.Select(mode => mode.Eigenvalue), (a, b) => Math.Abs(a - b) < 1e-6);
        Complex[] shape = [.. modes[1].Shape.Zip(modes[1].ImaginaryShape!, (real, imaginary) => new Complex(real, imaginary))];
        Assert.Equal([Complex.Exp(0.4 * I), 1, 0], shape.Select(entry => entry / shape[1]), (a, b) => (a - b).Magnitude < 1e-5);
    }

    [Fact]
    public void A_model_that_turns_complex_is_refused()
    {
        var problem = Eigenproblem.FromModel(Box, Window, new Assembler(mu =>
            (mu == 0 ? Four : PencilMatrix.FromComplexDense(new[,] { { 4, I * mu }, { -I * mu, 4 } }), null)));

        Assert.Contains("at first they were real", Assert.Throws<InputException>(() => problem.Track()).Message);
    }

    [Fact]
    public void A_rotor_is_given_by_terms_or_by_a_model()
    {
        Eigenproblem[] problems =
        [
            Eigenproblem.FromRotor(Box, Window, [new(Four)], null, [new(Skew, "6 * mu")]),
            Eigenproblem.FromRotor(Box, Window, new Assembler(_ => (Diagonal(8, 8), Diagonal(2, 2))), point =>
                PencilMatrix.FromUnsymmetricDense(new[,] { { 0, 12 * point[0] }, { -12 * point[0], 0 } })),
        ];

        Assert.All(problems, problem => AssertClose([4, 4], At(problem, 0)));
        Assert.All(problems, problem => AssertClose([1, 16], At(problem)));
    }

    [Fact]
    public void Buckling_is_given_by_terms_or_by_a_model() => Assert.All(
        [
            Eigenproblem.FromBuckling(Box, Window, [new(Four)], [new(Diagonal(2, 0)), new(Diagonal(0, -1), "mu")]),
            Eigenproblem.FromBuckling(Box, Window, new Assembler(mu => (Four, Diagonal(2, -mu)))),
        ],
        problem => AssertClose([-8, 2], At(problem)));

    [Fact]
    public void What_is_not_Hermitian_or_not_skew_is_refused()
    {
        PencilMatrix damped = PencilMatrix.FromComplexDense(new[,] { { 4, 0 }, { 0, 4 + I } });
        PencilMatrix half = PencilMatrix.FromEntries(2, [0], [1], [1]);
        static void Refused(string message, Func<object> act) => Assert.Contains(message, Assert.Throws<InputException>(act).Message);
        static Eigenproblem Sum(params PencilTerm[] terms) => Eigenproblem.FromMatrices(Box, Window, terms);
        static Eigenproblem Rotor(PencilTerm stiffness, PencilMatrix skew) =>
            Eigenproblem.FromRotor(Box, Window, [stiffness], null, [new(skew)]);

        Refused("stiffness[1]: the matrix is not Hermitian: its entry (1, 1) is not real", () => Sum(new(Four), new(damped)));
        Refused("stiffness[0]: the matrix is not symmetric: its entry (1, 0)", () => Sum(new PencilTerm(Bond)));
        Refused("made of one triangle", () => Sum(new PencilTerm(half) { Phase = "mu" }));
        Refused("gyroscopic[0]: the matrix is not skew: its entry (1, 0)", () => Rotor(new(Four), half));
        Refused("must be real", () => Rotor(new(damped), Skew));
        Refused("can have no phase", () => Rotor(new(Four) { Phase = "mu" }, Skew));
        Refused("must be finite", () => PencilMatrix.FromComplexEntries(1, [0], [0], [new(1, double.NaN)]));
        Refused("the model's mass is not Hermitian", () => At(Eigenproblem.FromModel(Box, Window, new Assembler(_ => (Four, damped)))));
        Refused("geometric stiffness is null", () => At(Eigenproblem.FromBuckling(Box, Window, new Assembler(_ => (Four, null)))));
        Refused("matrix is not skew", () => At(Eigenproblem.FromRotor(Box, Window, new Assembler(_ => (Four, null)), _ => Four)));
    }

    private static PencilMatrix Diagonal(double first, double second) => PencilMatrix.FromEntries(2, [0, 1], [0, 1], [first, second]);

    private static double[] At(Eigenproblem problem, double mu = 0.5) => [.. problem.Solve([mu]).Select(mode => mode.Eigenvalue)];

    private sealed class Assembler(Func<double, (PencilMatrix, PencilMatrix?)> assemble) : IParametricModel
    {
        public (PencilMatrix Stiffness, PencilMatrix? Mass) Assemble(IReadOnlyList<double> point) => assemble(point[0]);
    }
}
