using System.Globalization;

namespace EigenTrack.Tool.Reports;

/// <summary>A range of values laid over a range of a drawing's coordinates.</summary>
internal sealed record DiagramAxis(double Low, double High, double Start, double End)
{
    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    public double Place(double value) => Math.Round(Start + ((End - Start) * (value - Low) / (High - Low)), 2);

    /// <summary>Up to nine round values in the range, with their labels.</summary>
    public IEnumerable<(double Place, string Label)> Ticks()
    {
        double rough = (High - Low) / 8, power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * RoundFactors.First(factor => factor * power >= 0.999 * rough);
        double first = Math.Ceiling((Low / step) - 1e-9), last = Math.Floor((High / step) + 1e-9);
        string format = Math.Max(Math.Abs(Low), Math.Abs(High)) is >= 1e-3 and < 1e6 ? "0.##########" : "0.########e0";
        return Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step)
            .Select(value => (Place(value), value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−')));
    }
}
