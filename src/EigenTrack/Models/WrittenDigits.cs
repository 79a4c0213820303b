using System.Globalization;
using EigenTrack.Eigensolvers;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>Tells from a matrix's entries how many digits the program that wrote them kept.</summary>
internal static class WrittenDigits
{
    private const int Samples = 200;

    /// <summary>No program writes fewer. Shorter entries are exact numbers that a person chose.</summary>
    private const int Fewest = 6;

    /// <summary>Half a unit of the last digit, relative to the entry.</summary>
    public static double Precision(SymmetricMatrix matrix)
    {
        int stride = 1 + (matrix.Values.Length / Samples);
        List<double> entries = [];
        for (int p = 0; p < matrix.Values.Length; p += stride)
        {
            entries.Add(Math.Abs(matrix.Values[p]));
        }

        // Whole numbers are exact however long they are, unless the file's format has filled them up with zeros.
        int[] digits = [.. entries.Where(entry => entry > 0).Select(entry => Count(entry, exact: entry < 1e15 && entry % 10 != 0))];
        int most = digits.DefaultIfEmpty().Max();
        return most < Fewest ? Rounding.Epsilon : Math.Max(Rounding.Epsilon, 0.5 * Math.Pow(10, 1 - most));
    }

    private static int Count(double entry, bool exact) => exact && double.IsInteger(entry)
        ? 0
        : entry.ToString("R", CultureInfo.InvariantCulture).Split('E')[0].Replace(".", "").Trim('0').Length;
}
