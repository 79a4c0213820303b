namespace EigenTrack;

/// <summary>What can happen to a branch.</summary>
public enum EventKind
{
    /// <summary>Two branches close to within the cluster tolerance. Each label follows its mode shape.</summary>
    Crossing,

    /// <summary>Two branches approach and part. The labels keep their order while the shapes trade places.</summary>
    Veering,

    /// <summary>Two sheets touch at a point around which no labelling by shape exists. They keep their order.</summary>
    Cone,

    /// <summary>A branch comes into the window.</summary>
    Enters,

    /// <summary>A branch goes out of the window.</summary>
    Leaves,

    /// <summary>A branch's frequency is an order of the <see cref="CampbellDiagram"/> times the speed of rotation.</summary>
    Critical,
}
