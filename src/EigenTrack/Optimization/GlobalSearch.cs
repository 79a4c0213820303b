using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Optimization;

/// <summary>
/// Searches the whole unit box by rounds of descents. They start from the best pits among the samples, and from variations of the best
/// place so far. What a round does depends only on the rounds before it, so the result is the same on any number of threads.
/// </summary>
internal static class GlobalSearch
{
    /// <summary>A round's starts of each kind.</summary>
    private const int Pits = 6, Tempting = 4, Arbitrary = 3, Varied = 3;

    /// <summary>Each round rates this many variations for each dimension.</summary>
    private const int VariationsPerAxis = 12;

    /// <summary>The search ends after this many rounds without a gain for each dimension, and one more.</summary>
    private const int Patience = 2;

    /// <summary>It ends sooner if those rounds use up this share of the budget.</summary>
    private const double IdleShare = 0.25;

    /// <summary>A smaller relative gain is the same optimum, found more precisely.</summary>
    private const double LeastGain = 1e-4;

    /// <summary>Rough descents may put close optima in the wrong order, so this many are polished.</summary>
    private const int Finalists = 3;

    /// <summary>Optima closer than this are the same.</summary>
    private const double SamePlace = 1e-3;

    /// <summary>The distinct local optima that were found, the best first. There is at least one, though it may be infeasible.</summary>
    /// <param name="program">What to minimise.</param>
    /// <param name="samples">At least one place. They should cover the box.</param>
    /// <param name="budget">No further round begins after so many evaluations, not counting the samples.</param>
    /// <param name="workers">The threads. Their token is heeded between evaluations.</param>
    public static Candidate[] Minimize(NonlinearProgram program, IReadOnlyList<UnitPoint> samples, int budget, Workers workers)
    {
        NonlinearProgram heedful = program with
        {
            At = place =>
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                return program.At(place);
            },
        };
        Candidate[] rough = Distinct(Explore(heedful, samples, budget, workers).Order());
        Candidate[] finalists = [.. rough.Take(Finalists)];
        return Distinct([.. workers.Map(finalists, finalist => Descent.Polish(finalist, heedful)).Order(), .. rough.Skip(Finalists)]);
    }

    private static List<Candidate> Explore(NonlinearProgram program, IReadOnlyList<UnitPoint> samples, int budget, Workers workers)
    {
        Candidate[] Rated(IReadOnlyList<UnitPoint> places) => workers.Map(places, place => program.Rate(program.At(place)));

        Candidate[] rated = Rated(samples);
        var pool = new StartPool(rated);
        var random = new Random(0);
        Candidate best = rated.Min()!;
        List<Candidate> optima = [];
        for (int spent = 0, idle = 0, end = (int)(IdleShare * budget); spent < end && idle <= Patience * best.Place.Count; idle++)
        {
            Candidate[] variations = optima.Count == 0 ? [] : Rated(Variations(best.Place, random));
            UnitPoint[] starts =
            [
                .. pool.Pits(Pits), .. pool.Tempting(best, Tempting), .. pool.Any(Arbitrary, random),
                .. new StartPool([best, .. variations]).Pits(1 + Varied).Where(start => start != best.Place),
            ];
            Descent[] descents = workers.Map(starts, start => Descent.From(start, program, Precision.Rough));
            spent += variations.Length + descents.Sum(descent => descent.Evaluations);
            optima.AddRange(descents.Select(descent => descent.Best));

            Candidate leader = optima.Append(best).Min()!;
            if (IsGain(leader, best))
            {
                (idle, end) = (-1, Math.Min(budget, spent + (int)(IdleShare * budget)));
            }

            best = leader;
        }

        return [.. optima, best];
    }

    /// <summary>
    /// The place with one coordinate drawn anew, and at times a second. Among many hills, the others are often right already.
    /// </summary>
    private static UnitPoint[] Variations(UnitPoint place, Random random)
    {
        var variations = new UnitPoint[VariationsPerAxis * place.Count];
        for (int k = 0; k < variations.Length; k++)
        {
            UnitPoint varied = place.With(k % place.Count, random.NextDouble());
            variations[k] = random.Next(3) == 0 ? varied.With(random.Next(place.Count), random.NextDouble()) : varied;
        }

        return variations;
    }

    private static bool IsGain(Candidate found, Candidate best) =>
        !found.IsWithin(SamePlace, best)
        && (found.Violation < (1 - LeastGain) * best.Violation || found.Cost < best.Cost - (LeastGain * Math.Abs(best.Cost)));

    private static Candidate[] Distinct(IEnumerable<Candidate> optima)
    {
        List<Candidate> distinct = [];
        foreach (Candidate optimum in optima)
        {
            if (distinct.TrueForAll(better => !optimum.IsWithin(SamePlace, better)))
            {
                distinct.Add(optimum);
            }
        }

        return [.. distinct];
    }
}
