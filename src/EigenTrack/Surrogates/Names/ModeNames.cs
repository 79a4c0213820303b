using System.Collections.Concurrent;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Surrogates.Tabulated;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Surrogates.Names;

/// <summary>
/// Finds the users' names among a surrogate's modes. A name stays with its branch, or else goes to the mode that holds most of the named
/// shape. Names that follow shapes are assigned together, so that no two take one mode in the middle of a veering.
/// </summary>
internal sealed class ModeNames(ISurrogate surrogate, IReadOnlyList<ModeName> names)
{
    /// <summary>A shape of which no mode in sight holds this much has left the window, if those out of sight hold more.</summary>
    private const double LeastShare = 0.2;

    private readonly Lazy<ModeShape?>[] shapes = [.. names.Select(name => new Lazy<ModeShape?>(() => ShapeOf(name, surrogate)))];

    private readonly ConcurrentDictionary<ParameterPoint, NamedValue[]> remembered = [];

    public IReadOnlyList<ModeName> All => names;

    public bool AreAny => names.Count > 0;

    public bool FollowAnyShape { get; } = names.Any(name => name.FollowsShape);

    /// <summary>The name that stays with a branch everywhere, if any.</summary>
    public string? Of(int branch) => names.FirstOrDefault(name => !name.FollowsShape && name.Branch == branch)?.Text;

    /// <summary>A branch's names at one of the result's own points, which tables and pictures ask about again and again.</summary>
    public NamedValue[] At(ParameterPoint point, int branch) =>
        AreAny && branch > 0 ? Array.FindAll(Remembered(point), named => named.Value.Branch == branch) : [];

    /// <summary>Just those names, which needs no solve unless one follows a shape.</summary>
    public string[] WordsAt(ParameterPoint point, int branch) => FollowAnyShape
        ? Array.ConvertAll(At(point, branch), named => named.Name)
        : [.. names.Where(name => name.Branch == branch).Select(name => name.Text)];

    /// <summary>The same with spaces between them; null if there are none.</summary>
    public string? TextAt(ParameterPoint point, int branch) => WordsAt(point, branch) is [_, ..] words ? string.Join(' ', words) : null;

    /// <summary>Works out on all threads what <see cref="At"/> would find point by point.</summary>
    public void Remember(IReadOnlyList<ParameterPoint> points, Workers workers) => workers.Map(AreAny ? points : [], Remembered);

    /// <summary>The surrogate's answer at a point, with the names in it.</summary>
    public Answer Check(ParameterPoint point) => AreAny ? Named(surrogate.Examine(point)) : surrogate.Check(point);

    /// <summary>The same, made ready for so many points, which are spread like the sample.</summary>
    public Func<ParameterPoint, Answer> ForMany(IReadOnlyList<ParameterPoint> sample, long points, Workers workers)
    {
        ISurrogate ready = surrogate.ForMany(sample, points, workers);
        if (!AreAny || ready is not TabulatedSurrogate tabulated)
        {
            return AreAny ? Check : ready.Check;
        }

        BranchTable[] tables = [.. tabulated.Tables];
        var named = tables.Zip(workers.Map(tables, table => NameTable.Of(table, this, surrogate))).ToDictionary();
        return point => (tabulated.TableAt(point) is { } table ? named[table]?.At(point) : null) ?? Check(point);
    }

    public Answer[] CheckAll(IReadOnlyList<ParameterPoint> points, Workers workers) =>
        workers.Map(points, ForMany(points, points.Count, workers));

    public Answer Named(PointModes modes) =>
        AreAny ? modes.Answer.WithNames([.. In(modes).OfType<NamedValue>().Where(named => modes.IsInWindow(named.Mode))]) : modes.Answer;

    /// <summary>For each name, its mode, which may be outside the window; null if it is out of sight.</summary>
    public NamedValue?[] In(PointModes modes)
    {
        Likeness?[] likenesses = Likenesses(modes);
        int[] places = [.. names.Select(name => modes.Find(name.Branch))];
        if (FollowAnyShape)
        {
            PlaceByShape(likenesses, modes.Modes.Length, places);
        }

        return [.. places.Select((mode, k) =>
            mode < 0 ? null : new NamedValue(names[k].Text, mode, modes.Modes[mode], likenesses[k]?.Similarities[mode]))];
    }

    public Likeness?[] Likenesses(PointModes modes) => Array.ConvertAll(
        shapes, named => named.Value is { } shape && modes.Shapes is { } here ? new Likeness(here.SharesOf(shape), here.Multiples) : null);

    private static ModeShape? ShapeOf(ModeName name, ISurrogate surrogate)
    {
        PointModes modes = surrogate.Examine(name.Point);
        return modes.Find(name.Branch) is >= 0 and int mode ? modes.Shapes?.Of(mode) : null;
    }

    private NamedValue[] Remembered(ParameterPoint point) =>
        remembered.GetOrAdd(point, _ => [.. In(surrogate.Examine(point)).OfType<NamedValue>()]);

    /// <summary>Beside the modes, each name has a place of its own for being out of sight.</summary>
    private void PlaceByShape(Likeness?[] likenesses, int modes, int[] places)
    {
        int[] following = [.. Enumerable.Range(0, names.Count).Where(k => names[k].FollowsShape)];
        double Merit(Likeness? likeness, int place) => likeness switch
        {
            null => place < modes ? 0 : 1,
            _ when place < modes => likeness.Merit(place),
            _ => Math.Min(LeastShare, likeness.Remainder),
        };

        int[] best = Assignment.Solve(
            Matrix.Create(following.Length, modes + following.Length, (row, place) => -Merit(likenesses[following[row]], place)));
        foreach (var (name, place) in following.Zip(best))
        {
            places[name] = place < modes ? place : -1;
        }
    }
}
