using EigenTrack.Dense;
using EigenTrack.Optimization;
using EigenTrack.Parameters;
using static System.FormattableString;

namespace EigenTrack.Designs;

/// <summary>What a fit leaves open.</summary>
/// <param name="Directions">Changes of the parameters, in their own units, that the targets hardly notice. Each has an entry of 1.</param>
/// <param name="Alternatives">Other points that fit as well.</param>
internal sealed record Determinacy(double[][] Directions, ParameterPoint[] Alternatives)
{
    /// <summary>A direction to which the targets are this much less sensitive than to the best one is ill-conditioned.</summary>
    private const double Weak = 1e-3;

    /// <summary>A parameter with less than this share in a direction, along the search's axes, has no part in it.</summary>
    private const double Negligible = 1e-3;

    /// <summary>A step of this length feels a kink, but not yet the bend of a valley.</summary>
    private const double TrialStep = 1e-5;

    /// <summary>The slope that such a step finds may be this many times the least that counts, for curvature and rounding.</summary>
    private const double TrialAllowance = 10;

    private const int MostAlternatives = 3;

    public bool IsDetermined => Directions.Length + Alternatives.Length == 0;

    /// <summary>Null where the question does not arise: a single target that is out of reach is missed least at an extreme.</summary>
    public static Determinacy? Of(DesignSearch fit, Specification goals, bool isMet)
    {
        if (!fit.IsFit || !fit.Best.IsFeasible || fit.Space.Axes.Length == 0 || goals.Targets == 0 || (goals.Targets == 1 && !isMet))
        {
            return null;
        }

        // Targets that are met within a tolerance cannot tell apart what differs by less.
        double Error(Candidate found) => Math.Sqrt(2 * found.Cost / goals.Targets);
        bool FitsAsWell(Candidate other) => other.IsFeasible && Error(other) <= Error(fit.Best) + goals.Within;
        return new Determinacy(
            [.. FlatDirections(fit, goals.Within).Select(direction => InOwnUnits(direction, fit, goals.Outcome.Box))],
            [.. fit.Optima.Skip(1).Where(FitsAsWell).Take(MostAlternatives).Select(other => fit.Space.PointAt(other.Place))]);
    }

    public IEnumerable<string> Warnings(ParameterBox box)
    {
        string[] Changed(double[] direction) => [.. box.Names.Where((_, axis) => direction[axis] != 0)];
        if (Directions.Length > 0)
        {
            double[] first = Directions.MinBy(direction => Changed(direction).Length)!;
            IEnumerable<string> rates = first.Where(rate => rate != 0).Select(rate => Invariant($"{rate:G3}"));
            string example = Changed(first) is [var alone]
                ? $"with {alone}"
                : $"if the parameters change in the ratio {string.Join(" : ", Changed(first))} = {string.Join(" : ", rates)}";
            yield return $"The targets do not determine {string.Join(", ", box.Names.Intersect(Directions.SelectMany(Changed)))}: they " +
                $"hardly change {example}{(Directions.Length > 1 ? $", which is one of {Directions.Length} such directions" : "")}. " +
                "Add a target or an objective, or hold a parameter by a requirement.";
        }
        else if (Alternatives.Length > 0)
        {
            yield return $"Other points fit the targets as well: {string.Join("; ", Alternatives.Select(box.Describe))}. " +
                "A requirement can choose among them.";
        }
    }

    /// <summary>The right singular vectors of the relative errors' Jacobian whose singular values are too small to fix the point.</summary>
    private static double[][] FlatDirections(DesignSearch fit, double within)
    {
        NonlinearProgram program = fit.Space.Program;
        Evaluation here = program.At(fit.Best.Place);
        int[] rows = [.. program.All(Role.Residual), .. program.All(Role.Equality)];
        var jacobian = Matrix.Create(rows.Length, here.Place.Count, (i, j) => here.Gradients[rows[i]][j]);
        var (squares, vectors) = SymmetricEigen.All(jacobian.TransposeTimes(jacobian));

        // A parameter with a range of many decades has a large slope, which makes the others no worse.
        double least = Math.Max(within, Weak * Math.Min(1, Math.Sqrt(squares[^1])));
        double[][] flat = [.. squares.TakeWhile(square => square < least * least).Select((_, j) => vectors.Column(j).ToArray())];

        // At a cone's tip the gradients miss what a real step finds, and in a corner there may be no room for one.
        bool IsFlat(double[] direction, double sign)
        {
            double length = sign * TrialStep / Vectors.Norm(direction);
            UnitPoint wanted = [.. here.Place.Select((unit, j) => unit + (length * direction[j]))];
            UnitPoint inBox = [.. wanted.Select(unit => Math.Clamp(unit, 0, 1))];
            double[] there = program.At(inBox).Values;
            return Math.Sqrt(inBox.SquaredDistanceTo(wanted)) < Negligible * TrialStep
                && rows.All(k => Math.Abs(there[k] - here.Values[k]) < TrialAllowance * least * TrialStep);
        }

        return Array.FindAll(Sparsest(flat), direction => IsFlat(direction, 1) || IsFlat(direction, -1));
    }

    /// <summary>The same span in reduced echelon form, so that a parameter without any effect has a direction to itself.</summary>
    private static double[][] Sparsest(double[][] directions)
    {
        foreach (double[] direction in directions)
        {
            int pivot = Enumerable.Range(0, direction.Length).MaxBy(j => Math.Abs(direction[j]));
            Vectors.Scale(direction, 1 / direction[pivot]);
            foreach (double[] other in directions.Where(other => other != direction))
            {
                Vectors.AddScaled(other, -other[pivot], direction);
            }
        }

        return directions;
    }

    private static double[] InOwnUnits(double[] direction, DesignSearch fit, ParameterBox box)
    {
        var change = new double[box.Dimension];
        foreach (var (j, axis) in fit.Space.Axes.Index())
        {
            change[axis.Index] = Math.Abs(direction[j]) < Negligible ? 0 : direction[j] * axis.RateAt(fit.Best.Place[j]);
        }

        double first = Array.Find(change, entry => entry != 0);
        return Array.ConvertAll(change, entry => entry == 0 ? 0 : entry / first);
    }
}
