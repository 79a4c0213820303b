using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>
/// A basis for an interior window holds mixtures of modes from below it and above it, whose Ritz values may lie anywhere between. The
/// folded form ‖(A − σB)u‖² = (λ − σ)² + ‖r‖² tells them from true modes, where σ is the middle of the window with its guard bands: by
/// the min–max principle, it is below the square of that interval's radius on no more directions than the interval has eigenvalues.
/// </summary>
internal static class SpuriousModes
{
    /// <summary>
    /// With two probes for each spurious mode, the sketch may show a twelfth of some mixture's residual. With the estimate's own margin,
    /// this makes up for that. A true mode that is as accurate as it must be still passes.
    /// </summary>
    private const double SketchMargin = 6;

    /// <summary>What is left of the Ritz pairs in that interval.</summary>
    public static RitzPairs Remove(ReducedPencil pencil, RitzPairs candidates)
    {
        // The interval's two ends fold onto each other, so a pass may keep a mixture of a mode from each. The next pass sees its residual.
        RitzPairs kept = Sift(pencil, candidates);
        return kept.Values.Length == candidates.Values.Length ? kept : Remove(pencil, kept);
    }

    /// <summary>The Ritz pairs of the directions on which the form is small.</summary>
    private static RitzPairs Sift(ReducedPencil pencil, RitzPairs candidates)
    {
        var (values, vectors, window) = candidates;
        if (values.Length == 0)
        {
            return candidates;
        }

        Scalars scalars = pencil.Scalars;
        double radius = (window.Above(1) - window.Below(1)) / 2;
        var (heights, directions) = SymmetricEigen.All(Folded(pencil, candidates), scalars);
        int sound = heights.Count(height => height <= radius * radius);
        if (sound == values.Length)
        {
            return candidates;
        }

        Matrix kept = directions.SelectColumns([.. Enumerable.Range(0, sound)]);
        var images = Matrix.Create(kept.Rows, sound, (i, j) => values[i / scalars.Width] * kept[i, j]);
        var (keptValues, rotation) = SymmetricEigen.All(scalars.Span(kept).TransposeTimes(scalars.Span(images)), scalars);
        return new RitzPairs(keptValues, scalars.Combine(vectors, scalars.Combine(kept, rotation)), window);
    }

    /// <summary>
    /// The form on the Ritz vectors. It has probes of its own, so that the error estimate is a check of what it lets pass.
    /// </summary>
    private static Matrix Folded(ReducedPencil pencil, RitzPairs modes)
    {
        var (values, vectors, window) = modes;
        Matrix sketches = pencil.Scalars.Span(pencil.Residuals(values, vectors));
        MatrixView residuals = sketches.View.Block(LocalNorm.Probes, 0, sketches.Rows - LocalNorm.Probes, sketches.Columns);

        // The norm of (A + sB)⁻¹ divides a mode's share by λ + s. This undoes that, at the least, for every mode in the interval.
        double weight = SketchMargin * pencil.Margin * (window.Above(1) + pencil.Energy().Shift) * LocalNorm.Probes / residuals.Rows;
        var folded = new Matrix(sketches.Columns, sketches.Columns);
        folded.View.AddProduct(weight, residuals.Transposed, residuals);
        for (int k = 0; k < folded.Rows; k++)
        {
            folded[k, k] += Math.Pow(values[k / pencil.Scalars.Width] - ((window.Above(1) + window.Below(1)) / 2), 2);
        }

        return folded;
    }
}
