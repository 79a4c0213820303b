using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;

namespace EigenTrack.Surrogates;

/// <summary>The load factors of one sign, as a part of a <see cref="SignedSurrogate"/>.</summary>
/// <param name="Surrogate">Theirs alone.</param>
/// <param name="Numbers">The number of its branch 1, 2 … among those of both signs.</param>
/// <param name="Columns">How many columns of the joint basis are its own.</param>
internal sealed record SignedSide(IReducedSurrogate Surrogate, int[] Numbers, int Columns);

/// <summary>
/// The negative load factors, and the positive ones if a window holds both. No branch passes from one sign to the other, so each has a
/// reduced model of its own. Their bases lie side by side.
/// </summary>
internal sealed class SignedSurrogate(SignedSide[] sides) : IReducedSurrogate
{
    public const string Kind = "signed";

    public NaturalAxes Axes => sides.MaxBy(side => side.Numbers.Length)!.Surrogate.Axes;

    public static SignedSurrogate Load(Archive archive, double tolerance) => new(Array.ConvertAll(
        archive.Children("sides"),
        side => new SignedSide(ReciprocalSurrogate.Load(side, tolerance), side.Integers("numbers"), side.Integer("columns"))));

    public Archive Save() => new Archive().With("kind", Kind)
        .With("sides", sides.Select(side => side.Surrogate.Save().With("numbers", side.Numbers).With("columns", side.Columns)));

    /// <summary>A side's branch among all. One that its grid never saw in the window comes after those that were seen.</summary>
    public int Number(int side, int branch)
    {
        int[] numbers = sides[side].Numbers;
        return branch == 0 ? 0
            : branch <= numbers.Length ? numbers[branch - 1]
            : sides.Sum(each => each.Numbers.Length) + (sides.Length * (branch - numbers.Length)) - side;
    }

    public Answer Check(ParameterPoint point) => Joined(Array.ConvertAll(sides, side => side.Surrogate.Check(point)));

    public PointModes Examine(ParameterPoint point)
    {
        PointModes[] found = Array.ConvertAll(sides, side => side.Surrogate.Examine(point));
        Place[] all = Places(Array.ConvertAll(found, own => own.Modes));
        Place[] places = [.. all.OrderBy(place => !found[place.Side].IsInWindow(place.Mode))];
        return new PointModes(
            Joined(Array.ConvertAll(found, own => own.Answer)),
            () => Array.ConvertAll(places, place => found[place.Side].Gradients[place.Mode]))
        {
            Modes = Array.ConvertAll(places, place => place.Value),
            Shapes = new ModeShapes(Array.ConvertAll(places, place => found[place.Side].Shapes!.Sources[place.Mode])),
            WhyNoGradient = () => (Array.Find(found, LacksGradient) ?? found[0]).WhyNoGradient(),
        };
    }

    public ISurrogate ForMany(IReadOnlyList<ParameterPoint> sample, long points, Workers workers) => new SignedSurrogate(
        Array.ConvertAll(sides, side => side with { Surrogate = (IReducedSurrogate)side.Surrogate.ForMany(sample, points, workers) }));

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point)
    {
        var found = Array.ConvertAll(sides, side => side.Surrogate.Modes(point)!.Value);
        Place[] places = Places(Array.ConvertAll(found, own => own.Values));
        var coordinates = new Matrix(sides.Sum(side => side.Columns), places.Length);
        foreach (var (column, (side, mode, _)) in places.Index())
        {
            found[side].Coordinates.Column(mode).CopyTo(coordinates.Column(column)[sides[..side].Sum(before => before.Columns)..]);
        }

        return (Array.ConvertAll(places, place => place.Value), coordinates);
    }

    private static bool LacksGradient(PointModes found) => found.Gradients.Take(found.Answer.Branches.Length).Contains(null);

    private Answer Joined(Answer[] answers)
    {
        Answer worst = answers.MaxBy(answer => answer.Trust)!;
        return worst.WithValues(Array.ConvertAll(Places(Array.ConvertAll(answers, answer => answer.Branches)), place => place.Value));
    }

    /// <summary>All the sides' modes, by their joint numbers.</summary>
    private Place[] Places(BranchValue[][] values)
    {
        IEnumerable<Place> PlacesOf(BranchValue[] own, int side) =>
            own.Select((value, mode) => new Place(side, mode, value with { Branch = Number(side, value.Branch) }));
        return [.. values.SelectMany(PlacesOf).OrderBy(place => place.Value.Branch)];
    }

    private readonly record struct Place(int Side, int Mode, BranchValue Value);
}
