using EigenTrack.Dense;
using EigenTrack.Optimization;

namespace EigenTrack.Tests.Optimization;

public sealed class QuadraticProgramTests
{
    /// <summary>
    /// For a convex program these conditions prove the optimum. Half the constraints pass through one known feasible point.
    /// </summary>
    [Fact]
    public void Random_programs_meet_the_conditions_of_Karush_Kuhn_and_Tucker()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int size = 1 + (trial % 7), equalities = random.Next(size);
            double[] Draw() => [.. Enumerable.Range(0, size).Select(_ => random.NextDouble() - 0.5)];
            var factor = Matrix.Create(size + 1, size, (_, _) => random.NextDouble() - 0.5);
            Matrix hessian = factor.TransposeTimes(factor);
            double[] gradient = Draw(), feasible = Draw();
            LinearConstraint Constraint(double[] normal, int k) =>
                new(normal, Vectors.Dot(normal, feasible) - (k < equalities || k % 2 == 0 ? 0 : random.NextDouble()), k < equalities);
            LinearConstraint[] constraints = [.. Enumerable.Range(0, equalities + size + 1).Select(k => Constraint(Draw(), k))];

            QuadraticProgram? solved = QuadraticProgram.Solve(Cholesky.InverseRoot(hessian.Copy())!, gradient, constraints);

            Assert.NotNull(solved);
            double[] stationary = [.. gradient.Select((slope, j) => slope + Vectors.Dot(hessian.Column(j), solved.Step))];
            foreach (var (constraint, multiplier) in constraints.Zip(solved.Multipliers))
            {
                double slack = Vectors.Dot(constraint.Normal, solved.Step) - constraint.Bound;
                Assert.InRange(slack, -1e-12, constraint.IsEquality || multiplier != 0 ? 1e-12 : double.MaxValue);
                Assert.True(constraint.IsEquality || multiplier >= 0);
                Vectors.AddScaled(stationary, -multiplier, constraint.Normal);
            }

            Assert.InRange(Vectors.Norm(stationary), 0, 1e-9);
        }
    }

    [Fact]
    public void Constraints_that_contradict_each_other_have_no_solution() => Assert.Null(QuadraticProgram.Solve(
        Cholesky.InverseRoot(Matrix.Identity(2))!, [1, 1], [new([1, 0], 1), new([0, 1], 1), new([-1, -1], -1.9)]));
}
