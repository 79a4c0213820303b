namespace EigenTrack.Surrogates.Critical;

/// <summary>How far a branch is above an order's line at one point: λ − (n Ω)². It is zero at a critical speed.</summary>
/// <param name="Value">That difference.</param>
/// <param name="Size">The larger of its two terms, to which it is relative.</param>
/// <param name="Error">Its estimated error.</param>
/// <param name="IsAtRest">Whether the line cannot be told from zero here. Every rigid-body mode meets it there, with no resonance.</param>
internal readonly record struct Detuning(double Value, double Size, double Error, bool IsAtRest)
{
    public bool HasOtherSignThan(Detuning other) => (Value < 0) != (other.Value < 0);
}
