using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// The <see cref="RankAudit"/> sees any modes that pass an interior window one way. But one that rises and one that falls would cancel,
/// and one may dip in and return. Either takes a pencil that both stiffens and softens between two counted points. This places counts so
/// that it does not, along each axis through the box's centre. It judges by the unknowns on which each term acts most strongly, as the
/// known modes may not feel a small part at all.
/// </summary>
internal sealed class CounterFlow
{
    /// <summary>The steps in which an axis is walked. A step that both stiffens and softens by too much is halved.</summary>
    private const int Steps = 1024, DeepestHalving = 24;

    /// <summary>The most counts on one axis. If more are called for, they are thinned evenly.</summary>
    private const int MostCounts = 200;

    private readonly ReducedModel model;
    private readonly Func<double[], double[], (double Fall, double Rise)> exposure;

    /// <summary>For each of those unknowns, its diagonal entry in each term.</summary>
    private readonly double[][] rows;

    /// <param name="pencil">The full pencil.</param>
    /// <param name="model">Its factors.</param>
    /// <param name="exposure">How far some logarithms of eigenvalues fall and rise between two points, in counted guard bands.</param>
    public CounterFlow(FullPencil pencil, ReducedModel model, Func<double[], double[], (double Fall, double Rise)> exposure)
    {
        (this.model, this.exposure) = (model, exposure);
        IReadOnlyList<SymmetricMatrix> terms = pencil.Affine.Terms;
        SymmetricMatrix energy = pencil.Sum(model.Weights(model.Box.Centre, -model.Window.Typical));
        rows = [.. terms.SelectMany(term => Strongest(term, energy)).Distinct()
            .Select(row => terms.Select(term => term.Diagonal(row)).ToArray())];
    }

    public IEnumerable<ParameterPoint> Points() => Enumerable.Range(0, model.Box.Dimension).SelectMany(Along);

    /// <summary>The unknowns at which a term's share of the energy is greatest, and least.</summary>
    private static int[] Strongest(SymmetricMatrix term, SymmetricMatrix energy)
    {
        var shares = new double[term.Size];
        for (int row = 0; row < shares.Length; row++)
        {
            shares[row] = energy.Diagonal(row) == 0 ? 0 : term.Diagonal(row) / Math.Abs(energy.Diagonal(row));
        }

        int least = Vectors.IndexOfLeast(shares);
        Vectors.Scale(shares, -1);
        return [least, Vectors.IndexOfLeast(shares)];
    }

    private IEnumerable<ParameterPoint> Along(int axis)
    {
        List<ParameterPoint> counts = [];
        ParameterPoint here = model.Box.Centre.With(axis, model.Box.Parameters[axis].Lower);
        double[] heights = Heights(here);
        double fallen = 0, risen = 0;
        void StepTo(ParameterPoint next, int depth)
        {
            double[] there = Heights(next);
            var (fall, rise) = exposure(heights, there);
            if (Math.Min(fall, rise) > 1 && depth < DeepestHalving)
            {
                StepTo(here.Towards(next, 0.5), depth + 1);
                StepTo(next, depth + 1);
                return;
            }

            if (Math.Min(fallen + fall, risen + rise) > 1)
            {
                counts.Add(here);
                (fallen, risen) = (0, 0);
            }

            (here, heights, fallen, risen) = (next, there, fallen + fall, risen + rise);
        }

        for (int step = 1; step <= Steps; step++)
        {
            StepTo(here.With(axis, model.Axes[axis].FromUnit((double)step / Steps)), depth: 0);
        }

        int stride = 1 + (counts.Count / MostCounts);
        return counts.Where((_, index) => index % stride == 0);
    }

    /// <summary>For each of the unknowns, the logarithm of its stiffness over its mass, bent so as to pass through zero.</summary>
    private double[] Heights(ParameterPoint point)
    {
        const double Padding = 0.01;
        double[] stiffness = model.Stiffness.Factors.At(point), mass = model.Mass.Factors.At(point);
        var heights = new double[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            double own = Vectors.Dot(stiffness, rows[k]), weight = Math.Abs(Vectors.Dot(mass, rows[k].AsSpan(stiffness.Length)));
            double quotient = own / (weight > 0 ? weight : Math.Abs(rows[k].Sum()) / model.Window.Typical);
            heights[k] = double.IsFinite(quotient) ? Math.Asinh(quotient / (Padding * model.Window.Typical)) : 0;
        }

        return heights;
    }
}
