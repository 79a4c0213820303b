using System.Globalization;
using System.Text;
using EigenTrack.Formats;

namespace EigenTrack.Tests.Formats;

public class ShortDecimalTests
{
    [Fact]
    public void Random_decimals_are_read_to_the_same_bits_as_by_the_framework()
    {
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 200_000; trial++)
        {
            string digits = random.GetString("0123456789", random.Next(1, 21));
            string sign = random.GetItems<string>(["", "-", "+"], 1)[0];
            string exponent = trial % 4 == 0 ? "" : FormattableString.Invariant($"e{random.Next(-50, 50):+00;-00}");
            read += IsReadRightly(sign + digits.Insert(random.Next(digits.Length + 1), ".") + exponent) ? 1 : 0;
        }

        Assert.InRange(read, 140_000, 180_000);
    }

    [Fact]
    public void So_are_those_halfway_between_two_doubles_and_next_to_them()
    {
        var random = new Random(2);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            // An odd number of 54 bits lies halfway, and so does its half, which is written as five times it over ten.
            long odd = random.NextInt64(1L << 53, 1L << 54) | 1;
            for (int off = -1; off <= 1; off++)
            {
                read += IsReadRightly(FormattableString.Invariant($"{(5 * odd) + off}e-1")) ? 1 : 0;
                read += IsReadRightly(FormattableString.Invariant($"{(4 * odd) + off}")) ? 1 : 0;
            }
        }

        Assert.Equal(4 * 20_000, read);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("e5")]
    [InlineData("1e")]
    [InlineData("1e+")]
    [InlineData("1.2.3")]
    [InlineData("1,5")]
    [InlineData("1e5x")]
    [InlineData("1e18446744073709551616")]
    [InlineData("18446744073709551616")]
    public void Other_words_are_declined(string word) => Assert.False(ShortDecimal.TryRead(Encoding.ASCII.GetBytes(word), out _));

    /// <summary>False if it is declined. Fails if it is read wrongly.</summary>
    private static bool IsReadRightly(string word)
    {
        bool isRead = ShortDecimal.TryRead(Encoding.ASCII.GetBytes(word), out double value);
        long expected = BitConverter.DoubleToInt64Bits(double.Parse(word, CultureInfo.InvariantCulture));
        Assert.True(!isRead || BitConverter.DoubleToInt64Bits(value) == expected, word);
        return isRead;
    }
}
