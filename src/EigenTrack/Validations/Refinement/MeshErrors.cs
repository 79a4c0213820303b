using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Validations.Refinement;

/// <summary>One mode at one point, on the result's mesh and beyond it. A figure that is not known is NaN.</summary>
/// <param name="Point">Where.</param>
/// <param name="Branch">Its number; 0 if it has none.</param>
/// <param name="Eigenvalue">On the result's mesh.</param>
/// <param name="Limit">What refining makes of it.</param>
internal sealed record ModeError(ParameterPoint Point, int Branch, double Eigenvalue, ModeLimit Limit)
{
    /// <summary>The surrogate's own estimate there.</summary>
    public double SurrogateError { get; init; } = double.NaN;

    public bool IsMatched => !double.IsNaN(Limit.Extrapolated);

    /// <summary>The eigenvalue's relative error, which is positive where the mesh is too stiff.</summary>
    public double Error => ErrorIn(Quantity.Eigenvalue);

    public static ModeError Load(Archive archive) => new(
        archive.ToPoint(), archive.Integer("branch"), archive.Number("eigenvalue"),
        new ModeLimit(archive.Number("refined"), archive.Number("extrapolated"), archive.Number("rate")))
    {
        SurrogateError = archive.Number("surrogate_error"),
    };

    /// <summary>A rigid mode is exact on every mesh.</summary>
    public double ErrorIn(Quantity quantity) => Eigenvalue == Limit.Extrapolated
        ? 0
        : (quantity.Of(Eigenvalue) - quantity.Of(Limit.Extrapolated)) / Math.Abs(quantity.Of(Limit.Extrapolated));

    public Archive Save() => Point.Save()
        .With("branch", Branch).With("eigenvalue", Eigenvalue).With("refined", Limit.Refined)
        .With("extrapolated", Limit.Extrapolated).With("rate", Limit.Rate).With("surrogate_error", SurrogateError);
}

/// <summary>An outcome set beside full solves on refined meshes.</summary>
/// <param name="Points">Where they were solved.</param>
/// <param name="Unknowns">On the result's mesh, and on each refinement.</param>
/// <param name="Modes">The result's branches at each point.</param>
/// <param name="Missing">Modes that the result lacks, and that are in the window on a finer mesh.</param>
/// <param name="HasThinSupport">Whether the model has a support that cannot converge.</param>
internal sealed record MeshErrors(
    IReadOnlyList<ParameterPoint> Points, int[] Unknowns, IReadOnlyList<ModeError> Modes, IReadOnlyList<ModeError> Missing,
    bool HasThinSupport)
{
    public int Refinements => Unknowns.Length - 1;

    public bool Passed => Modes.All(mode => mode.IsMatched);

    /// <summary>Each branch where its error is largest. Where it is not matched its error may be anything, so that comes first.</summary>
    public IEnumerable<ModeError> Worst => Modes.GroupBy(mode => mode.Branch).OrderBy(branch => branch.Key)
        .Select(branch => branch.MaxBy(mode => mode.IsMatched ? Math.Abs(mode.Error) : double.PositiveInfinity)!);

    public static MeshErrors Load(Archive archive) => new(
        [.. archive.Children("points").Select(point => point.ToPoint())], archive.Integers("unknowns"),
        [.. archive.Children("modes").Select(ModeError.Load)], [.. archive.Children("missing").Select(ModeError.Load)],
        archive.Flag("thin"));

    public Archive Save() => new Archive()
        .With("points", Points.Select(point => point.Save())).With("unknowns", Unknowns)
        .With("modes", Modes.Select(mode => mode.Save())).With("missing", Missing.Select(mode => mode.Save())).With("thin", HasThinSupport);
}
