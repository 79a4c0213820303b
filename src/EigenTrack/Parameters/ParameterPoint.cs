namespace EigenTrack.Parameters;

/// <summary>A value for each parameter, in the order of their box. Points with the same values are equal.</summary>
internal sealed class ParameterPoint(params double[] values) : IEquatable<ParameterPoint>
{
    public ReadOnlySpan<double> Values => values;

    public int Dimension => values.Length;

    public double this[int axis] => values[axis];

    /// <summary>The point a given share of the way to another. Coordinates that they share stay exact.</summary>
    public ParameterPoint Towards(ParameterPoint other, double share) =>
        new([.. values.Select((value, axis) => share == 1 ? other[axis] : value + (share * (other[axis] - value)))]);

    public ParameterPoint Moved(int axis, double step) => new([.. values.Select((value, a) => a == axis ? value + step : value)]);

    public ParameterPoint With(int axis, double value) => new([.. values.Select((own, a) => a == axis ? value : own)]);

    public bool Equals(ParameterPoint? other) => other is not null && Values.SequenceEqual(other.Values);

    public override bool Equals(object? obj) => Equals(obj as ParameterPoint);

    public override int GetHashCode() => values.Aggregate(0, HashCode.Combine);
}
