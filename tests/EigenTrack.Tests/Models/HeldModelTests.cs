using System.Numerics;
using EigenTrack.Studies;
using EigenTrack.Tests.Studies;
using MathNet.Numerics.LinearAlgebra;

namespace EigenTrack.Tests.Models;

public class HeldModelTests
{
    [Fact]
    public void An_empty_motion_of_a_complex_model_is_held_in_both_its_parts()
    {
        // Three unknowns act only through two combinations.
        var combinations = CreateMatrix.DenseOfArray(new Complex[,] { { 1, new(0.3, 0.7), new(0, -0.9) }, { new(0.2, 0.1), 1.1, 0.6 } });
        Matrix<Complex> Spread(double first, double second) =>
            combinations.ConjugateTransposeThisAndMultiply(CreateMatrix.DenseOfDiagonalArray<Complex>([first, second]) * combinations);
        var family = new HermitianFamily(
            [new("p", 0, 1)], Spectrum.Window(0, 9), [(Spread(1, 5), "1"), (Spread(1, 0), "p")], [(Spread(1, 1), "1")]);

        Outcome outcome = family.Bench().Run();

        Assert.Contains("(1 in all", Assert.Single(outcome.Remarks));
        Assert.Equal([1.4, 5], outcome.Surrogate.Evaluate(new(0.4)).Select(value => value.Eigenvalue), (a, b) => Math.Abs(a - b) < 1e-9);
    }
}
