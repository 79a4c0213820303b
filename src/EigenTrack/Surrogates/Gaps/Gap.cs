using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>An interval between tracked eigenvalues that none reaches anywhere in the box.</summary>
internal sealed record Gap(GapEdge Lower, GapEdge Upper)
{
    /// <summary>False if the search for an edge was cut short, so that the gap may well be narrower.</summary>
    public bool IsSettled { get; init; }

    public static Gap Load(Archive archive) =>
        new(GapEdge.Load(archive.Child("lower")), GapEdge.Load(archive.Child("upper"))) { IsSettled = archive.Flag("settled") };

    public Archive Save() => new Archive().With("lower", Lower.Save()).With("upper", Upper.Save()).With("settled", IsSettled);
}

/// <summary>The eigenvalue that comes nearest to a gap from one side, with its point and its branch.</summary>
internal sealed record GapEdge(double Eigenvalue, ParameterPoint Point, int Branch)
{
    public static GapEdge Load(Archive archive) => new(archive.Number("eigenvalue"), archive.ToPoint(), archive.Integer("branch"));

    public Archive Save() => Point.Save().With("eigenvalue", Eigenvalue).With("branch", Branch);
}
