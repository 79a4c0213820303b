using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

/// <summary>The surrogate along a curve through the box. Its places, which ascend, are what a diagram's horizontal axis shows.</summary>
internal sealed record Trace(double[] Places, ParameterPoint[] Points, Answer[] Answers)
{
    /// <summary>A corner is cut by at most this share of the picture's height, which is less than a pixel.</summary>
    private const double Flatness = 5e-4;

    /// <summary>So many halvings take a step of a few pixels far below one.</summary>
    private const int Rounds = 7;

    /// <summary>No points are added beyond so many eigenvalues. It bounds the page's size.</summary>
    private const int MostValues = 30_000;

    public IEnumerable<double> Eigenvalues => Answers.SelectMany(answer => answer.Branches).Select(value => value.Eigenvalue);

    /// <summary>Halves the steps beside each bend, in λ or in √λ, and each step in which a branch ends.</summary>
    /// <param name="outcome">It answers.</param>
    /// <param name="axis">The places' range and scale.</param>
    /// <param name="pointAt">The curve.</param>
    /// <param name="first">The places to start from, with both ends and the curve's corners.</param>
    /// <param name="workers">The threads.</param>
    public static Trace Sharp(
        Outcome outcome, Parameter axis, Func<double, ParameterPoint> pointAt, IEnumerable<double> first, Workers workers)
    {
        SortedDictionary<double, Answer> known = [];
        double[] added = [.. first.Distinct()];
        for (int round = 0; ; round++)
        {
            foreach (var (place, answer) in added.Zip(workers.Map(added, place => outcome.Names.Check(pointAt(place)))))
            {
                known[place] = answer;
            }

            var trace = new Trace([.. known.Keys], [.. known.Keys.Select(pointAt)], [.. known.Values]);
            double[] shares = Array.ConvertAll(trace.Places, axis.ShareOf);
            int room = (MostValues / trace.Answers.Max(answer => 1 + answer.Branches.Length)) - known.Count;
            added = [.. trace.Roughness(shares).Index().Where(step => step.Item > Flatness).OrderByDescending(step => step.Item)
                .Take(room).Select(step => axis.At((shares[step.Index] + shares[step.Index + 1]) / 2))];
            if (round == Rounds || added.Length == 0)
            {
                return trace;
            }
        }
    }

    public IEnumerable<Json> Describe() => Places.Select((place, k) =>
    {
        Json sample = ReportData.WithNames(ReportData.Describe(Points[k], Answers[k].Branches), Answers[k].Names);
        sample["x"] = place;
        if (Array.Exists(Answers[k].Branches, value => value.Whirl != Whirl.None))
        {
            sample["whirls"] = Answers[k].Branches.Select(value => OutcomeTables.WordFor(value.Whirl));
        }

        return sample;
    });

    /// <summary>For each step, how far a curve leaves the chord at either end of it, as a share of the height; 1 where one ends.</summary>
    private double[] Roughness(double[] shares)
    {
        Dictionary<int, double>[] values = Array.ConvertAll(Answers, answer => answer.Branches
            .Where(value => value.Branch > 0).DistinctBy(value => value.Branch).ToDictionary(v => v.Branch, v => v.Eigenvalue));
        double[] roughness = [.. values.Zip(values.Skip(1), (here, next) => here.Keys.ToHashSet().SetEquals(next.Keys) ? 0.0 : 1)];
        foreach (Ordinate ordinate in (Ordinate[])[Ordinate.Eigenvalue, Ordinate.Root])
        {
            double height = ordinate.Of(Eigenvalues.DefaultIfEmpty().Max()) - ordinate.Of(Eigenvalues.DefaultIfEmpty().Min());
            for (int k = 1; k < roughness.Length && height > 0; k++)
            {
                double weight = (shares[k] - shares[k - 1]) / (shares[k + 1] - shares[k - 1]);
                foreach (int branch in values[k].Keys.Where(values[k - 1].ContainsKey).Where(values[k + 1].ContainsKey))
                {
                    double chord = double.Lerp(ordinate.Of(values[k - 1][branch]), ordinate.Of(values[k + 1][branch]), weight);
                    double miss = Math.Abs(ordinate.Of(values[k][branch]) - chord) / height;
                    (roughness[k - 1], roughness[k]) = (Math.Max(roughness[k - 1], miss), Math.Max(roughness[k], miss));
                }
            }
        }

        return roughness;
    }
}
