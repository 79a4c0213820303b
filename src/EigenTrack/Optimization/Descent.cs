using EigenTrack.Parameters;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace EigenTrack.Optimization;

/// <summary>A local search from one start. Its result is a place that it evaluated, so what is called feasible was seen to be.</summary>
internal sealed class Descent
{
    /// <summary>The way back to feasibility aims this far inside the inequalities, so that it ends inside.</summary>
    private const double Inset = 1e-9;

    /// <summary>A trial this near to where the steps converged can only be better by using up a tolerance.</summary>
    private const double Beside = 1e-4;

    /// <summary>So many steps are enough for a simplex in so many dimensions. In more it gains little at any cost.</summary>
    private const int SimplexSteps = 250, SimplexDimensions = 4;

    /// <summary>A simplex flattens against a wall, so it is set up anew, in these sizes.</summary>
    private static readonly double[] Simplices = [0.1, 0.02, 4e-3, 8e-4];

    private readonly NonlinearProgram watched;
    private bool wasBlocked;

    private Descent(NonlinearProgram program, UnitPoint start)
    {
        Best = new Candidate(start, double.PositiveInfinity, double.PositiveInfinity);
        watched = program with { At = place => Note(program.At(place)) };
    }

    public Candidate Best { get; private set; }

    public int Evaluations { get; private set; }

    public static Descent From(UnitPoint start, NonlinearProgram program, Precision precision)
    {
        var descent = new Descent(program, start);
        Evaluation here = descent.watched.At(start);

        // Far from feasible places the linearised constraints may contradict each other. The second turn starts from a nearer one.
        for (int turn = 0; turn < 2 && program.Rate(here).IsDefined; turn++)
        {
            var sqp = new Sqp(descent.watched, precision);
            here = sqp.Run(here);
            descent.wasBlocked |= sqp.WasBlocked;
            if (program.Rate(here).IsFeasible || !program.Rate(here = descent.Restore(here, precision)).IsFeasible)
            {
                break;
            }
        }

        if (!descent.wasBlocked && program.Rate(here) is { IsFeasible: true } end && end.IsWithin(Beside, descent.Best))
        {
            descent.Best = end;
        }

        return descent;
    }

    /// <summary>The same to full precision. Where gradients lead into a wall, Nelder and Mead's simplex feels its way along it.</summary>
    public static Candidate Polish(Candidate rough, NonlinearProgram program)
    {
        Descent descent = From(rough.Place, program, Precision.Fine);
        bool suitsSimplex = rough.Place.Count <= SimplexDimensions && !program.Roles.Contains(Role.Equality);
        if (descent.wasBlocked && descent.Best.IsFeasible && suitsSimplex)
        {
            Array.ForEach(Simplices, descent.Crawl);
        }

        return descent.Best;
    }

    private Evaluation Note(Evaluation evaluation)
    {
        Evaluations++;
        Candidate candidate = watched.Rate(evaluation);
        Best = candidate.Beats(Best) ? candidate : Best;
        return evaluation;
    }

    /// <summary>Least squares of the misses. Where they cannot vanish, that is the best compromise nearby.</summary>
    private Evaluation Restore(Evaluation from, Precision precision)
    {
        NonlinearProgram misses = watched.OfMisses(Inset);
        return watched.At(new Sqp(misses, precision).Run(misses.At(from.Place)).Place);
    }

    /// <summary>A simplex that begins on the wall shrinks to its start. So it begins a step uphill, and meets the wall later.</summary>
    private void Crawl(double size)
    {
        Candidate Rate(IEnumerable<double> at) => watched.Rate(watched.At([.. at.Select(share => Math.Clamp(share, 0, 1))]));
        double Cost(Vector<double> at) => Rate(at) is { IsFeasible: true } found ? found.Cost : double.MaxValue;

        Candidate centre = Best;
        Candidate[] around =
        [
            .. centre.Place.Select((share, axis) => Rate(centre.Place.With(axis, share - size))),
            .. centre.Place.Select((share, axis) => Rate(centre.Place.With(axis, share + size))),
        ];
        Candidate uphill = around.Where(near => near.IsFeasible).Append(centre).Max()!;
        Vector<double> start = CreateVector.DenseOfEnumerable(uphill.Place), inward = start.Map(share => share < 0.5 ? size : -size);
        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Cost), start, inward, 0, SimplexSteps);
        }
        catch (MaximumIterationsException)
        {
            // That is how it ends without a tolerance. Its best place has been noted.
        }
    }
}
