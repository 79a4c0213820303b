namespace EigenTrack;

/// <summary>What a rotor's gyroscopic terms G do to a mode: the sign of uᴴ(iG)u.</summary>
public enum Whirl
{
    /// <summary>Nothing that can be resolved: at rest, in an axial or torsional mode, and in any model but a rotor.</summary>
    None,

    /// <summary>They raise its frequency. For matrices in a fixed frame, the shaft's orbit turns with the spin.</summary>
    Forward,

    /// <summary>They lower it. That orbit turns against the spin.</summary>
    Backward,
}
