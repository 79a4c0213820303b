using EigenTrack.Dense;
using EigenTrack.FiniteElements;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models.Interpolation;

/// <summary>θ(μ) = weights · (the probes' values at μ). They follow the model's own formulas, kinks and all.</summary>
internal sealed class ProbeFactors(ParameterBox box, IReadOnlyList<IntegrandProbe> probes, Matrix weights) : Factors
{
    public const string Kind = "probes";

    public override int Count => weights.Rows;

    public static ProbeFactors From(Archive archive) =>
        new(ParameterBox.Load(archive.Child("box")), [.. archive.Children("probes").Select(IntegrandProbe.Load)],
            archive.Matrix("weights"));

    public override double[] At(ParameterPoint point)
    {
        var values = new double[Count];
        for (int p = 0; p < probes.Count; p++)
        {
            Vectors.AddScaled(values, probes[p].At(box, point), weights.Column(p));
        }

        return values;
    }

    public override Archive Save() => new Archive()
        .With("kind", Kind).With("box", box.Save()).With("probes", probes.Select(probe => probe.Save())).With("weights", weights);
}
