using System.Runtime.CompilerServices;

namespace EigenTrack.Formats;

/// <summary>
/// The nearest double to a decimal of up to 18 digits and a moderate exponent, as nearly all in a matrix file are. It is several times as
/// fast as the framework's parser, which takes whatever this declines. The digits and the power of ten are each exact as a sum of two
/// doubles, which gives their product or quotient to some thirty digits.
/// </summary>
internal static class ShortDecimal
{
    private const int MostDigits = 18;

    /// <summary>The largest power of ten that is a double.</summary>
    private const int LargestExact = 22;

    /// <summary>The correction's relative error is far below this. If so much does not change the result, that is right.</summary>
    private const double Doubt = 1e-9;

    private static readonly (double High, double Low)[] Powers = PowersOfTen();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<byte> word, out double value)
    {
        value = 0;
        long digits = 0, exponent = 0;
        int at = word is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        int whole = ReadDigits(word, ref at, ref digits), decimals = 0;
        bool isZeroBeforePoint = whole == 1 && digits == 0;
        if (at < word.Length && word[at] == '.')
        {
            at++;
            decimals = ReadDigits(word, ref at, ref digits);
        }

        if (at < word.Length && !TryReadExponent(word[at..], out exponent))
        {
            return false;
        }

        exponent -= decimals;
        int count = whole + decimals;
        if (count == 0 || count > MostDigits + (isZeroBeforePoint ? 1 : 0) || Math.Abs(exponent) >= Powers.Length)
        {
            return false;
        }

        bool isSure = TryScale(digits, (int)exponent, out value);
        value = word[0] == '-' ? -value : value;
        return isSure;
    }

    /// <summary>Appends digits to a number, which overflows if they are too many. Returns their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<byte> word, ref int at, ref long number)
    {
        int start = at;
        for (; at < word.Length && char.IsAsciiDigit((char)word[at]); at++)
        {
            number = (10 * number) + (word[at] - '0');
        }

        return at - start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadExponent(ReadOnlySpan<byte> text, out long exponent)
    {
        exponent = 0;
        bool isNegative = text is [_, (byte)'-', ..];
        int at = isNegative || text is [_, (byte)'+', ..] ? 2 : 1;
        int count = ReadDigits(text, ref at, ref exponent);
        exponent = isNegative ? -exponent : exponent;
        return (char)text[0] is 'e' or 'E' or 'd' or 'D' && count is > 0 and <= MostDigits && at == text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryScale(long digits, int exponent, out double value)
    {
        double high = digits, low = digits - (long)high;
        (double High, double Low) power = Powers[Math.Abs(exponent)];
        double leading = exponent < 0 ? high / power.High : high * power.High;
        double correction = exponent < 0
            ? (Math.FusedMultiplyAdd(-leading, power.High, high) + low - (leading * power.Low)) / power.High
            : Math.FusedMultiplyAdd(high, power.High, -leading) + (low * power.High) + (high * power.Low);
        value = leading + (correction * (1 + Doubt));
        return value == leading + (correction * (1 - Doubt));
    }

    private static (double High, double Low)[] PowersOfTen()
    {
        var powers = new (double High, double Low)[(2 * LargestExact) + 1];
        powers[0] = (1, 0);
        for (int k = 1; k < powers.Length; k++)
        {
            int step = k <= LargestExact ? 1 : LargestExact;
            double left = powers[k - step].High, right = k == 1 ? 10 : powers[step].High;
            powers[k] = (left * right, Math.FusedMultiplyAdd(left, right, -(left * right)));
        }

        return powers;
    }
}
