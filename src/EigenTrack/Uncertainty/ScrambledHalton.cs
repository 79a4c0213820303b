namespace EigenTrack.Uncertainty;

/// <summary>The Halton sequence with a random permutation of each digit, which makes every point uniform in the unit box.</summary>
internal sealed class ScrambledHalton(int dimension, Random random)
{
    private readonly int[][][] permutations = [.. Enumerable.Range(2, int.MaxValue - 2)
        .Where(number => Enumerable.Range(2, number - 2).All(divisor => number % divisor != 0)).Take(dimension)
        .Select(prime => Enumerable.Range(0, (int)(40 / Math.Log2(prime)))
            .Select(_ => Enumerable.Range(0, prime).OrderBy(_ => random.Next()).ToArray()).ToArray())];

    public double Coordinate(int index, int axis)
    {
        double value = 0, place = 1;
        foreach (int[] digits in permutations[axis])
        {
            value += digits[index % digits.Length] * (place /= digits.Length);
            index /= digits.Length;
        }

        return value + (place / 2);
    }
}
