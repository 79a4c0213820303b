using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models.Interpolation;

/// <summary>The factors of Σ weight(μ) · part(μ), where each part is a sum of factor × matrix: one part's after another's.</summary>
internal sealed class JoinedFactors(FormulaFactors weights, IReadOnlyList<Factors> parts) : Factors
{
    public const string Kind = "joined";

    public override int Count { get; } = parts.Sum(part => part.Count);

    public static JoinedFactors From(Archive archive) =>
        new(FormulaFactors.From(archive.Child("weights")), [.. archive.Children("parts").Select(StoredFactors.Load)]);

    public override double[] At(ParameterPoint point) =>
        [.. parts.Zip(weights.At(point), (part, weight) => part.At(point).Select(factor => weight * factor)).SelectMany(values => values)];

    public override double[]? Slopes(ParameterPoint point, int axis, NaturalAxes axes)
    {
        if (weights.Slopes(point, axis, axes) is not { } ofWeights)
        {
            return null;
        }

        List<double> slopes = [];
        foreach (var (part, weight, ofWeight) in parts.Zip(weights.At(point), ofWeights))
        {
            if (part.Slopes(point, axis, axes) is not { } ofPart)
            {
                return null;
            }

            slopes.AddRange(part.At(point).Zip(ofPart, (factor, slope) => (ofWeight * factor) + (weight * slope)));
        }

        return [.. slopes];
    }

    public override Archive Save() =>
        new Archive().With("kind", Kind).With("weights", weights.Save()).With("parts", parts.Select(part => part.Save()));
}
