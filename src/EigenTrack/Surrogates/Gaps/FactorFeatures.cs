using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// The peaks and pits of one factor's formula, however narrow. The box is cut into cells, always halving the one in which the formula's
/// <see cref="Enclosure"/> strays most from a plane. A peak cannot hide from that, and so ends up in a cell that is small beside its width.
/// </summary>
internal sealed class FactorFeatures
{
    /// <summary>The enclosures that the factors share, which take some tens of milliseconds.</summary>
    private const int Budget = 16_000;

    /// <summary>
    /// Each factor gets so many for each axis along which it is curved, which is enough to close in on a few narrow peaks.
    /// </summary>
    private const int LeastPerAxis = 200;

    /// <summary>None needs more than this, times the square of the number of such axes.</summary>
    private const int Ample = 600;

    /// <summary>Each costs a probe or more. Of more than these, the boldest are taken.</summary>
    private const int MostFeatures = 512;

    /// <summary>
    /// A peak must beat the places so many of its cell's widths away. A peak of any shape in the cell itself nearly always does.
    /// </summary>
    private const double Surroundings = 1.5;

    /// <summary>Nothing narrower than this share of an axis is sought.</summary>
    private const double Narrowest = 1e-9;

    /// <summary>A share of the way along an axis that no formula is likely to single out.</summary>
    private const double Anywhere = 0.381966;

    private readonly Formula formula;
    private readonly NaturalAxes axes;
    private readonly double tolerance;
    private readonly Cell box;

    /// <summary>The axes along which the formula is not linear.</summary>
    private readonly int[] curved;

    private FactorFeatures(Formula formula, NaturalAxes axes, double tolerance)
    {
        (this.formula, this.axes, this.tolerance) = (formula, axes, tolerance);
        box = new Cell(new double[axes.Dimension], [.. Enumerable.Repeat(1.0, axes.Dimension)]);
        double stray = Enclose(box).Radius;
        bool IsCurved(int axis) => !double.IsFinite(stray) || Enclose(box.With(axis, Anywhere, Anywhere)).Radius != stray
            || Enclose(box.With(axis, 0, 0)).Radius != stray;
        curved = stray == 0 ? [] : [.. Enumerable.Range(0, axes.Dimension).Where(IsCurved)];
    }

    /// <summary>Those of all the factors. Interpolated ones have no enclosures, and give none.</summary>
    public static List<Feature> Of(ReducedModel model)
    {
        Factors[] sums = [model.Stiffness.Factors, model.Mass.Factors];
        FactorFeatures[] factors = [.. sums.OfType<FormulaFactors>().SelectMany(sum => sum.Formulas).DistinctBy(formula => formula.Text)
            .Select(formula => new FactorFeatures(formula, model.Axes, model.Tolerance)).Where(factor => factor.curved.Length > 0)];
        IEnumerable<Peak> peaks = factors.SelectMany(factor => factor.Peaks(Budget / factors.Length));
        return [.. peaks.OrderByDescending(peak => peak.Boldness).SelectMany(peak => peak.Features).Take(MostFeatures)];
    }

    private List<Peak> Peaks(int budget)
    {
        List<Peak> peaks = [];
        int enclosures = Math.Clamp(budget, LeastPerAxis * curved.Length, Ample * curved.Length * curved.Length);
        foreach (Cell cell in Cells(enclosures))
        {
            if ((PeakIn(cell, sign: 1) ?? PeakIn(cell, sign: -1)) is { } peak)
            {
                peaks.Add(peak);
            }
        }

        // Several cells around one top pass the test.
        List<Peak> distinct = [];
        foreach (Peak peak in peaks.OrderByDescending(peak => peak.Height))
        {
            if (!distinct.Exists(higher => higher.Sign == peak.Sign && peak.Cell.Adjoins(higher.Cell)))
            {
                distinct.Add(peak);
            }
        }

        return distinct;
    }

    private List<Cell> Cells(int enclosures)
    {
        List<Cell> finished = [];
        PriorityQueue<Cell, double> open = new();
        open.Enqueue(box, 0);
        int perHalving = curved.Length == 1 ? 2 : 2 + curved.Length;
        for (int spent = 0; spent < enclosures && open.TryDequeue(out Cell? cell, out _); spent += perHalving)
        {
            int axis = AxisToHalve(cell);
            foreach (Cell half in cell.Halves(axis))
            {
                Enclosure enclosure = Enclose(half);
                if (enclosure.Radius <= tolerance * Math.Abs(enclosure.Centre) || half.Width(axis) < Narrowest)
                {
                    finished.Add(half);
                }
                else
                {
                    open.Enqueue(half, -enclosure.Radius);
                }
            }
        }

        return [.. finished, .. open.UnorderedItems.Select(item => item.Element)];
    }

    /// <summary>The one without which the formula would stray least, and of equal ones the widest.</summary>
    private int AxisToHalve(Cell cell) => curved is [int only] ? only : curved.OrderByDescending(cell.Width)
        .MinBy(axis => Enclose(cell.With(axis, cell.Middle(axis), cell.Middle(axis))).Radius);

    /// <summary>
    /// An axis along which the formula is level is left free. One along which it rises to a face is taken both ways, free and at that face,
    /// as other factors may outweigh the rise.
    /// </summary>
    private Peak? PeakIn(Cell cell, int sign)
    {
        ParameterPoint centre = axes.FromUnit([.. cell.Lower.Select((_, axis) => cell.Middle(axis))]);
        double height = sign * formula.Evaluate(centre.Values), boldness = 0, reach = 1;
        double[] values = [.. Enumerable.Repeat(double.NaN, axes.Dimension)], onFaces = [.. values];
        foreach (int axis in curved)
        {
            double Drop(int way) => height - (sign * formula.Evaluate(
                centre.With(axis, axes[axis].FromUnit(cell.Middle(axis) + (way * Surroundings * cell.Width(axis)))).Values));
            double before = Drop(-1), after = Drop(1);
            if ((before < 0 && cell.Lower[axis] > 0) || (after < 0 && cell.Upper[axis] < 1))
            {
                return null;
            }

            if (before < 0 || after < 0)
            {
                onFaces[axis] = axes[axis].FromUnit(before < after ? 0 : 1);
            }
            else if (before + after > 0)
            {
                values[axis] = onFaces[axis] = centre[axis];
                reach = Math.Min(reach, Surroundings * cell.Width(axis));
                boldness = Math.Max(boldness, (before + after) / Math.Max(Math.Abs(height), before + after));
            }
        }

        Feature[] features = values.SequenceEqual(onFaces) ? [new(values, reach)] : [new(values, reach), new(onFaces, reach)];
        return boldness > 0 ? new Peak(features, cell, sign, height, boldness) : null;
    }

    private Enclosure Enclose(Cell cell) => formula.Enclose(
        [.. cell.Lower.Select((lower, axis) => Enclosure.Along(axis, axes[axis].FromUnit(lower), axes[axis].FromUnit(cell.Upper[axis])))]);

    /// <summary>A top of sign × formula. Its boldness is its relative drop to its surroundings.</summary>
    private sealed record Peak(Feature[] Features, Cell Cell, int Sign, double Height, double Boldness);

    /// <summary>A box in natural unit coordinates.</summary>
    private sealed record Cell(double[] Lower, double[] Upper)
    {
        public double Width(int axis) => Upper[axis] - Lower[axis];

        public double Middle(int axis) => (Lower[axis] + Upper[axis]) / 2;

        public Cell[] Halves(int axis) => [With(axis, Lower[axis], Middle(axis)), With(axis, Middle(axis), Upper[axis])];

        public bool Adjoins(Cell other) =>
            Enumerable.Range(0, Lower.Length).All(axis => Lower[axis] <= other.Upper[axis] && other.Lower[axis] <= Upper[axis]);

        public Cell With(int axis, double lower, double upper)
        {
            var cell = new Cell([.. Lower], [.. Upper]);
            (cell.Lower[axis], cell.Upper[axis]) = (lower, upper);
            return cell;
        }
    }
}
