using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Parameters;

namespace EigenTrack.Models.Interpolation;

/// <summary>The values of probes (rows) at training points (columns). Both can be added to.</summary>
internal sealed class ProbeTable(LagrangeSpace space, IReadOnlyList<Integral> integrals, ParameterBox box, Workers workers)
{
    /// <summary>A point at which the integrands all but vanish is held to no more than this.</summary>
    public const double LowestLevel = 1e-10;

    /// <summary>Probes agree to no better than this, by rounding.</summary>
    public const double Rounding = 1e-14;

    /// <summary>What a map's rounding does to a probe at a remoteness of 1: some ten units in the last place.</summary>
    private const double NodeRounding = 2e-15;

    /// <summary>Keeps an integral that vanishes everywhere from a division by zero.</summary>
    private const double SmallestSize = 1e-100;

    private const double GoldenRatio = 0.6180339887498949;

    private readonly Random random = new(1);
    private double[][] columns = [];

    public List<IntegrandProbe> Probes { get; } = [];

    public List<ParameterPoint> Points { get; } = [];

    /// <summary>For each probe, the largest value among those of its integral, which its errors are relative to.</summary>
    public double[] Sizes { get; private set; } = [];

    /// <summary>
    /// For each point, the largest of its values over their sizes. Where the whole model is softer, so must its errors be.
    /// </summary>
    public double[] Levels { get; private set; } = [];

    /// <summary>The probes' rounding, with that of moved nodes. A cross that went below it would make hundreds of terms.</summary>
    public double Noise => Math.Max(Rounding, NodeRounding * Probes.Max(probe => probe.Remoteness(box.Centre)));

    /// <summary>Draws probes, from each integral in turn, until there are so many, and takes in the points that are new.</summary>
    public void Extend(int probes, IEnumerable<ParameterPoint> points)
    {
        while (Probes.Count < probes)
        {
            // Multiples of the golden ratio leave no gaps, and so reach every quadrature point of a small mesh.
            double place = (1 + (Probes.Count / integrals.Count)) * GoldenRatio % 1;
            Probes.Add(IntegrandProbe.Draw(space, integrals[Probes.Count % integrals.Count], place, box, random));
        }

        Points.AddRange([.. points.Except(Points)]);
        var extended = new double[Points.Count][];
        workers.For(Points.Count, j =>
        {
            double[] known = columns.ElementAtOrDefault(j) ?? [];
            extended[j] = [.. known, .. Probes.Skip(known.Length).Select(probe => probe.At(box, Points[j]))];
        });
        columns = extended;

        var largest = new double[integrals.Count];
        foreach (double[] column in columns)
        {
            for (int i = 0; i < column.Length; i++)
            {
                largest[i % largest.Length] = Math.Max(largest[i % largest.Length], Math.Abs(column[i]));
            }
        }

        Sizes = [.. Probes.Select((_, i) => Math.Max(largest[i % largest.Length], SmallestSize))];
        Levels = [.. columns.Select(column => Math.Max(column.Select((value, i) => Math.Abs(value) / Sizes[i]).Max(), LowestLevel))];
    }

    /// <summary>The table, with each row divided by its size and each column by its level.</summary>
    public Matrix Relative() => Matrix.Create(Probes.Count, Points.Count, (i, j) => columns[j][i] / Sizes[i] / Levels[j]);

    public double RelativeAt(int probe, ParameterPoint point) => Probes[probe].At(box, point) / Sizes[probe];
}
