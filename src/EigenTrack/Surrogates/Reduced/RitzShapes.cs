using EigenTrack.Dense;
using EigenTrack.Storage;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>Mode shapes of the reduced model: a column of coordinates in its basis for each.</summary>
internal sealed class RitzShapes(Matrix vectors) : IShapes
{
    public long StoredNumbers => vectors.Values.Length;

    private Matrix Vectors => vectors;

    public static RitzShapes Load(Archive archive) => new(archive.Matrix("shapes"));

    /// <summary>The columns behind shapes that tracking hands back.</summary>
    public static Matrix VectorsOf(IShapes shapes) => ((RitzShapes)shapes).Vectors;

    /// <summary>Multiplies a shape by a phase. A real shape's phase is a sign, so any other is that of a complex one.</summary>
    public static void Turn(Span<double> shape, Phase phase)
    {
        if (phase == Phase.None || phase == Phase.HalfTurn)
        {
            Dense.Vectors.Scale(shape, phase == Phase.None ? 1 : -1);
            return;
        }

        var (sin, cos) = double.SinCosPi(2 * phase.Turns);
        for (int i = 0; i < shape.Length; i += 2)
        {
            (shape[i], shape[i + 1]) = ((cos * shape[i]) - (sin * shape[i + 1]), (sin * shape[i]) + (cos * shape[i + 1]));
        }
    }

    public IShapes Select(IReadOnlyList<int> modes) => new RitzShapes(vectors.SelectColumns(modes));

    public IShapes Turned(IReadOnlyList<Phase> phases)
    {
        Matrix turned = vectors.Copy();
        for (int mode = 0; mode < turned.Columns; mode++)
        {
            Turn(turned.Column(mode), phases[mode]);
        }

        return new RitzShapes(turned);
    }

    public Archive SaveIn(Archive archive) => archive.With("shapes", vectors);
}
