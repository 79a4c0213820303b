using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace EigenTrack.Formats;

/// <summary>Numbers as C and Fortran programs write them, in any locale.</summary>
internal static class Numerals
{
    /// <summary>
    /// Reads a finite number. Its exponent may begin with E, with D, or, where Fortran needs three digits, with its sign alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<byte> word, out double value) => ShortDecimal.TryRead(word, out value)
        || ((Parse(word, out value) || Parse(WithPlainExponent(word), out value)) && double.IsFinite(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadWhole(ReadOnlySpan<byte> word, out long value)
    {
        value = 0;
        foreach (byte symbol in word)
        {
            if (!char.IsAsciiDigit((char)symbol))
            {
                return false;
            }

            value = (10 * value) + (symbol - '0');
        }

        return word.Length is > 0 and < 19;
    }

    private static bool Parse(ReadOnlySpan<byte> word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static byte[] WithPlainExponent(ReadOnlySpan<byte> word)
    {
        string text = Encoding.Latin1.GetString(word).Replace('d', 'e').Replace('D', 'e');
        bool bare = text.Contains('.') && text is [.., >= '0' and <= '9', '+' or '-', _, _, _];
        return Encoding.Latin1.GetBytes(bare ? text.Insert(text.Length - 4, "e") : text);
    }
}
