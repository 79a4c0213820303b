using System.Diagnostics.CodeAnalysis;
using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Building;

/// <summary>Takes full solves into a reduced model, and keeps its scales in step with what they show. The greedy says where.</summary>
internal sealed class ModelBuilder
{
    private const double FinestResolution = ReducedModel.FinestResolution;

    /// <summary>However loose the tolerance, eigenvalues further apart than this are distinct.</summary>
    private const double CoarsestResolution = 1e-4;

    /// <summary>An eigenvalue on a window's edge is inside, up to its lasting error but no more than this share of the tolerance.</summary>
    private const double EdgeShare = 0.1;

    /// <summary>A lasting error above this share of the tolerance leaves the solves too little.</summary>
    private const double MostLasting = 0.8;

    /// <summary>This many times the lasting error is then the aim instead, which leaves the solves as much again.</summary>
    private const double LastingAim = 2;

    /// <summary>A trial with an error below this shows where the spectrum is.</summary>
    private const double Telling = 1e-2;

    /// <summary>The points whose modes serve as witnesses. The first solves lie furthest apart.</summary>
    private const int WitnessPoints = 16;

    /// <summary>With more parameters than this, leaving faint directions out costs many solves and saves few vectors.</summary>
    private const int FewParameters = 3;

    /// <summary>Two values that err in opposite directions differ by twice their error, so closer ones cannot be told apart.</summary>
    private const double ResolutionPerError = 2;

    /// <summary>A whole-space model has only its lasting error, which is an expected size and no bound. It gets twice the room.</summary>
    private const double ExactResolutionPerError = 2 * ResolutionPerError;

    private readonly BuildGoal goal;
    private readonly FullPencil pencil;
    private readonly IFullSolver solver;
    private readonly List<SolvedPoint> solves = [];
    private SolveReach reach;
    private ZeroSurvey? zeros;

    /// <summary>Starts from the full solve at the box's centre.</summary>
    public ModelBuilder(BuildGoal goal, FullPencil pencil, IFullSolver solver, Eigenpairs centre)
    {
        (this.goal, this.pencil, this.solver, reach) = (goal, pencil, solver, goal.Reach);
        var first = SolvedPoint.Of(goal.Box.Centre, pencil.Affine.At(goal.Box.Centre), centre, reach.Wanted);
        double typical = RelativeScale.Typical(reach.Wanted, reach.IsInterior ? [] : centre.Values);
        ZeroLevel zero = reach.IsInterior
            ? ZeroSurvey.OfInterior(reach.Wanted)
            : new ZeroSurvey([first], [centre.Values], goal.Tolerance).Level();
        var window = new GuardedWindow(reach.Wanted, zero, typical, FinestResolution, reach.Guard) { LowerGuard = reach.LowerGuard };
        double shift = EnergyShift.For(centre.Values, window.At(centre.Values));
        Basis = new ReducedBasis(pencil, goal.Box, window, goal.Tolerance, shift);
        Absorb(first, centre);
        Project(1);
        Rescale([]);
    }

    public ReducedBasis Basis { get; }

    public ReducedModel Model => Basis.Model;

    public IReadOnlyList<SolvedPoint> Solves => solves;

    public LastingError Lasting { get; private set; }

    /// <summary>Whether a few more solves may be spent to save time. That must not be what brings a run to its limit.</summary>
    public bool HasSolvesToSpare => 2 * solves.Count < goal.MaxSolves;

    public int BatchSize => solver.BatchSize;

    /// <summary>The basis's size after each solve.</summary>
    public List<int> Sizes { get; } = [];

    /// <summary>A floor that users would not expect is named.</summary>
    public IEnumerable<string> Remarks => zeros?.FirstLost() is not { } solve ? [] :
    [
        $"At {goal.Box.Describe(solve.Point)} an eigenvalue is so near zero that rounding takes its last digits. " +
        FormattableString.Invariant($"There, errors are relative to at least {Model.Window.At(solve.Values).Scale.Floor:0.0e0}."),
    ];

    public bool HasSolved(ParameterPoint point) => solves.Exists(solve => solve.Point.Equals(point));

    public void Solve(ParameterPoint[] points, IReadOnlyList<Trial> trials)
    {
        reach = reach with { Least = Math.Max(reach.Least, Model.Window.ValuesNeeded) };
        Spectrum sought = reach.Spectrum;
        RitzModes[] guesses = pencil.Workers.Map(points, Model.GuardedModes);
        Matrix Start(int i) => Basis.Vectors.Times(
            (guesses[i].Values.Length >= sought.Count ? guesses[i] : Model.LowestModes(points[i], sought.Count)).Vectors, pencil.Workers);
        var solved = new Eigenpairs[points.Length];
        solver.Solve([.. points.Select((point, i) => new SolveRequest(point, sought, Start(i)))], (index, pairs) => solved[index] = pairs);
        for (int i = 0; i < points.Length; i++)
        {
            Pencil there = pencil.Affine.At(points[i], pencil.Workers);
            solved[i] = reach.BeyondZeros(solved[i], points[i], there, solver);
            var solve = SolvedPoint.Of(points[i], there, solved[i], reach.Wanted);
            Basis.Model = Model with { Safety = SolveAudit.Safety(Model, guesses[i], solve) };
            if (solved[i].Count >= reach.Most)
            {
                reach = reach.Narrowed(solved[i].Values);
            }

            Absorb(solve, solved[i]);
        }

        Project(points.Length);
        Rescale(trials);
    }

    /// <summary>
    /// Sets what counts as zero, the lasting error and what can be told apart, from the solves and from the trials that are accurate.
    /// </summary>
    [MemberNotNull(nameof(Lasting))]
    public void Rescale(IReadOnlyList<Trial> trials)
    {
        double[][] spectra = [.. solves.Select(solve => solve.Values), .. trials.Where(t => t.Error < Telling).Select(t => t.Values)];
        zeros = reach.IsInterior ? null : new ZeroSurvey([.. solves], spectra, goal.Tolerance);
        GuardedWindow window = Model.Window with { Guard = reach.Guard, Zero = zeros?.Level() ?? Model.Window.Zero };
        Lasting = SolveAudit.Lasting(solves, window);
        double lasting = Math.Max(Lasting.Error, goal.InterpolationError);

        // The basis splits a multiple eigenvalue by up to its error, and the last of the lowest must still be kept whole.
        double exactness = FinestResolution + Math.Min(lasting, EdgeShare * goal.Tolerance);
        double splitting = Math.Min(Math.Max(goal.Tolerance, lasting), CoarsestResolution);
        Basis.Model = Model with
        {
            Window = window with { Rounding = window.Spectrum.IsWindow ? exactness : Math.Max(exactness, splitting) },
            ModelError = lasting,
            Resolution = Model.IsExact
                ? FinestResolution + Math.Min(ExactResolutionPerError * lasting, CoarsestResolution)
                : Math.Min(ResolutionPerError * splitting, CoarsestResolution),
            Tolerance = lasting < MostLasting * goal.Tolerance ? goal.Tolerance : LastingAim * lasting,
        };
    }

    /// <summary>A whole-space model has no solves to speak of, so its witnesses come from the landmarks.</summary>
    public Witnesses Witnesses(IEnumerable<ParameterPoint> landmarks) =>
        new(Model, [.. solves.Select(solve => solve.Point).Union(landmarks).Take(WitnessPoints)]);

    /// <summary>Later vectors may spoil what earlier ones gave, so every solve's misfit is measured again.</summary>
    public void Reaudit()
    {
        SolvedPoint[] audited = pencil.Workers.Map(solves, solve => SolveAudit.WithMisfit(solve, Model));
        solves.Clear();
        solves.AddRange(audited);
    }

    public void Remeasure(IEnumerable<ParameterPoint> landmarks) => Basis.Model = Model with { Axes = Witnesses(landmarks).Axes() };

    private void Absorb(SolvedPoint solve, Eigenpairs pairs)
    {
        // The vectors' scaling needs the floor that suits this solve.
        solves.Add(solve);
        Rescale([]);
        Basis.Add(solve.Point, pairs, HasSolvesToSpare && goal.Box.Dimension <= FewParameters);
        Sizes.Add(Basis.Vectors.Columns / pencil.Scalars.Width);
    }

    /// <summary>Takes the last few solves into the model, and measures how well it gives them back.</summary>
    private void Project(int added)
    {
        Basis.Project();
        Sizes[^1] = Model.Dimension;
        if (Model.Window.IsInterior)
        {
            var latest = new ReducedPencil(Model, solves[^1].Point);
            latest.Guarded();
            Basis.TryAddProbes(latest);
        }

        int first = solves.Count - added;
        pencil.Workers.For(added, k => solves[first + k] = SolveAudit.WithMisfit(solves[first + k], Model));
    }
}
