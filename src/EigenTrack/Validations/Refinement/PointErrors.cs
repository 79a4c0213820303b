using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Validations.Refinement;

/// <summary>What the meshes' modes at one point mean for the result: its branches' errors, and the modes that it lacks.</summary>
internal sealed class PointErrors
{
    private static readonly ModeLimit Unknown = new(double.NaN, double.NaN, double.NaN), Rigid = new(0, 0, double.NaN);

    private readonly Outcome outcome;

    public PointErrors(Outcome outcome, ParameterPoint point, CoarseModes coarse, List<RefinedModes> levels, MeshModel model)
    {
        this.outcome = outcome;
        ModeLimit?[] limits = new Extrapolation(coarse.Values, levels, model.Space.Order).Limits();
        ModeError Of(int mode, int branch) =>
            new(point, branch, coarse.Values[mode], coarse.AreRigid[mode] ? Rigid : Possible(limits[mode] ?? Unknown, model.Quantity));
        Modes = [.. coarse.Branches.Zip(coarse.Places, (value, mode) =>
            (mode >= 0 ? Of(mode, value.Branch) : new ModeError(point, value.Branch, value.Eigenvalue, Unknown))
            with { SurrogateError = value.ErrorEstimate ?? double.NaN })];

        RefinedModes finest = levels[^1];
        for (int fine = 0; fine < finest.Values.Length; fine++)
        {
            int mode = Array.IndexOf(finest.Partners, fine);
            ModeError other = mode >= 0 && limits[mode] is not null
                ? Of(mode, branch: 0)
                : new ModeError(point, 0, double.NaN, Unknown with { Refined = finest.Values[fine] });
            if ((mode < 0 || !coarse.Places.Contains(mode)) && IsWanted(other.Limit))
            {
                Missing.Add(other);
            }
        }
    }

    public ModeError[] Modes { get; }

    public List<ModeError> Missing { get; } = [];

    /// <summary>Elements that lock may lose so much in a step that the limit overshoots zero. No elastic body has that.</summary>
    private static ModeLimit Possible(ModeLimit limit, Quantity quantity) =>
        quantity.IsRoot && limit.Extrapolated <= 0 ? limit with { Extrapolated = limit.Refined } : limit;

    /// <summary>In the window on the finest mesh or in the limit; or, of the lowest, clearly below one that the result has.</summary>
    private bool IsWanted(ModeLimit limit)
    {
        Spectrum wanted = outcome.Spectrum;
        if (wanted.IsWindow)
        {
            bool IsInside(double value) => value >= wanted.Lower && value <= wanted.Upper;
            return IsInside(limit.Refined) || IsInside(limit.Extrapolated);
        }

        bool IsBelow(double value, double other) => value < other - (outcome.Tolerance * Math.Abs(other));
        return Modes.Any(mode => IsBelow(limit.Refined, mode.Limit.Refined) || IsBelow(limit.Extrapolated, mode.Limit.Extrapolated));
    }
}
