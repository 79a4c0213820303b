using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Tests.Sparse;
using EigenTrack.Tests.Studies;

namespace EigenTrack.Tests.Surrogates.Gaps;

/// <summary>
/// The range of each rank's eigenvalue, from a dense solver at many points and a compass search from the best. B must be I.
/// </summary>
internal sealed class BruteForce
{
    private readonly Family family;
    private readonly Formula[] factors;
    private readonly (UnitPoint Place, double[] Values)[] samples;

    public BruteForce(Family family, int points)
    {
        this.family = family;
        var scope = new FormulaScope(family.Box.Names, new Dictionary<string, double>());
        factors = [.. family.Stiffness.Select(term => Formula.Parse(term.Factor, scope, "test"))];
        int dimension = family.Parameters.Length;
        UnitPoint[] corners = [.. UnitPoint.Lattice(dimension, 2)];

        // A suspect stands for its first two coordinates.
        UnitPoint[] suspects = [.. family.Suspects.Select(at => family.Box.ToUnit(new ParameterPoint(at)))
            .SelectMany(at => corners.Select(corner => new UnitPoint([.. at.Take(2), .. corner.Skip(2)])))];
        IEnumerable<UnitPoint> lattice = dimension <= 2 ? UnitPoint.Lattice(dimension, (int)Math.Pow(points, 1.0 / dimension)) : [];
        samples = [.. corners.Concat(suspects).Concat(lattice).Distinct().Select(place => (place, At(family.Box.FromUnit(place))))];
    }

    public double[] At(ParameterPoint point) => TestMatrices.Eigenvalues(
        family.Stiffness.Zip(factors, (term, factor) => factor.Evaluate(point.Values) * term.Matrix).Aggregate((a, b) => a + b));

    /// <summary>The lower and upper edges in turn.</summary>
    public List<double> Edges()
    {
        Spectrum wanted = family.Spectrum;
        List<double> edges = [];
        for (int rank = 1; rank < (wanted.IsWindow ? samples[0].Values.Length : wanted.Count); rank++)
        {
            bool IsGap(double lower, double upper) =>
                upper - lower > 1e-3 * Math.Abs(lower + upper) / 2
                    && (!wanted.IsWindow || (lower >= wanted.Lower && upper <= wanted.Upper));
            if (IsGap(samples.Max(sample => sample.Values[rank - 1]), samples.Min(sample => sample.Values[rank]))
                && (Extreme(rank - 1, 1), Extreme(rank, -1)) is var (lower, upper) && IsGap(lower, upper))
            {
                edges.AddRange(lower, upper);
            }
        }

        return edges;
    }

    private double Extreme(int rank, int sign)
    {
        var (place, values) = samples.MaxBy(sample => sign * sample.Values[rank]);
        double best = sign * values[rank];
        double step = 0.02;
        for (int round = 0; round < 200 && step > 1e-5; round++)
        {
            double before = best;
            for (int move = 0; move < 2 * place.Count; move++)
            {
                UnitPoint next = place.With(move / 2, Math.Clamp(place[move / 2] + (move % 2 == 0 ? step : -step), 0, 1));
                if (!next.Equals(place) && sign * At(family.Box.FromUnit(next))[rank] is var height && height > best)
                {
                    (place, best) = (next, height);
                }
            }

            step /= best > before ? 1 : 4;
        }

        return sign * best;
    }
}
