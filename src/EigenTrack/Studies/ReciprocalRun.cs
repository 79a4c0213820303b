using EigenTrack.Eigensolvers;
using EigenTrack.FullSolves;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Building;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking;

namespace EigenTrack.Studies;

/// <summary>
/// The guarded method for buckling and rotors: an ordinary <see cref="GuardedRun"/> on the x of each side, whose outcome is then put in the
/// user's terms.
/// </summary>
internal sealed class ReciprocalRun(Workbench bench, ReciprocalModel model, IProgress<RunProgress>? progress)
{
    /// <summary>A last wanted x above this share of the lowest in the box may be no eigenvalue at all, and is worth a full solve.</summary>
    private const double SuspectShare = 1e-5;

    private readonly Study study = bench.Study;

    /// <summary>Refuses a point at which the model's B is not definite.</summary>
    public static void RequireDefinite(Workbench bench, ReciprocalModel model, ParameterPoint point)
    {
        Pencil pencil = model.Assemble(point, bench.Workers);
        if (bench.Eigensolver.CountNegative(ReciprocalModel.Softened(pencil.Mass), bench.Workers) > 0)
        {
            string reason = model.WhyNotDefinite(pencil, bench.Eigensolver, bench.Workers);
            throw new InputException($"At {bench.Study.Box.Describe(point)}: {reason}");
        }
    }

    public Outcome Run()
    {
        Spectrum[] sides = model.Sides(study.Spectrum);
        if (study.Spectrum.IsWindow)
        {
            // The counts for a window come before the first solve, and mean nothing otherwise.
            RequireDefinite(bench, model, study.Box.Even.Centre);
        }

        SideOutcome[] outcomes = [.. sides.Select((side, k) => Run(side, isFirst: k == 0))];
        return sides[0].Reciprocal!.Sign > 0 ? outcomes[0].Outcome : new SignedOutcome(outcomes, bench.Workers).Joined();
    }

    private SideOutcome Run(Spectrum side, bool isFirst)
    {
        Reciprocal reciprocal = side.Reciprocal!;
        Workbench inner = bench with
        {
            Study = study with
            {
                Spectrum = side,
                Model = model.ModelOf(side),
                Surrogate = study.Surrogate with { Tolerance = study.Surrogate.Tolerance / reciprocal.Power },
                Tracking = study.Tracking with { ClusterTolerance = study.Tracking.ClusterTolerance / reciprocal.Power },
            },
        };
        IProgress<RunProgress>? told = progress is null ? null : new ScaledProgress(progress, reciprocal.Power);
        var run = new GuardedRun(inner, told);
        var survey = new DefiniteSurvey(bench, model, run.Pencil, run.Builder.Model);
        string? whySampled = isFirst ? survey.Run() : null;
        run.Greedy.Build();
        RequireEnough(side, run.Greedy.Trials);

        Outcome ofX = GuardedOutcome.Gather(inner, run, told);
        var surrogate = new ReciprocalSurrogate((ReducedSurrogate)ofX.Surrogate, ofX.Surrogate);
        Outcome outcome = Mapped(ofX, reciprocal) with
        {
            Surrogate = model is RotorModel rotor
                ? new RotorSurrogate(surrogate, RotorForms.Of(run.Pencil.Affine, rotor.Layout, run.Builder.Basis.Vectors, bench.Workers))
                : surrogate,
            WhySampled = ofX.WhySampled ?? whySampled,
            InertiaChecks = ofX.InertiaChecks + survey.Counts,
        };
        return new SideOutcome(outcome, run.Builder.Model);
    }

    /// <summary>A model that is exact makes no full solve, which would refuse a point that has too few of the lowest.</summary>
    private void RequireEnough(Spectrum side, IReadOnlyList<Trial> trials)
    {
        double Last(Trial trial) => trial.Values.ElementAtOrDefault(side.Count - 1);
        if (!side.IsWindow && trials.MaxBy(Last) is { } worst && Last(worst) >= SuspectShare * trials.Min(t => t.Values.FirstOrDefault()))
        {
            bench.Solver.SolveOne(new SolveRequest(worst.Point, SolveReach.For(side).Spectrum));
        }
    }

    /// <summary>All but the surrogate. The history of negative load factors is left descending.</summary>
    private Outcome Mapped(Outcome ofX, Reciprocal reciprocal)
    {
        LabelledPoint Point(LabelledPoint at) => at with { Eigenvalues = Array.ConvertAll(at.Eigenvalues, reciprocal.Eigenvalue) };
        GapEdge Edge(GapEdge edge) => edge with { Eigenvalue = reciprocal.Eigenvalue(edge.Eigenvalue) };
        if (ofX.History.Points.FirstOrDefault(at => at.Eigenvalues.Any(x => x >= 0)) is { } lacking)
        {
            throw new InputException($"At {study.Box.Describe(lacking.Point)}: " +
                model.WhyTooFew(lacking.Eigenvalues.Count(x => x < 0), study.Spectrum.Count, double.PositiveInfinity));
        }

        // Without a lower edge, the tracker lists a meeting just above the window too.
        double top = ofX.Spectrum.IsWindow ? ofX.Spectrum.Upper * (1 - ofX.Tolerance) : 0;
        return ofX with
        {
            Question = study.Question,
            Remarks = ofX.Certified || reciprocal.Power == 1
                ? []
                : ["An error that is named above is that of the frequency. The eigenvalue's is twice as large."],
            EstimatedError = reciprocal.Power * ofX.EstimatedError,
            Greedy = [.. ofX.Greedy.Select(step => step with { EstimatedError = reciprocal.Power * step.EstimatedError })],
            History = ofX.History with { Points = [.. ofX.History.Points.Select(Point)] },
            Events = [.. ofX.Events.Where(e => e.Eigenvalue <= top).Select(e => Mapped(e, reciprocal))],
            Gaps = [.. ofX.Gaps!.Select(gap => reciprocal.Sign > 0
                ? gap with { Lower = Edge(gap.Lower), Upper = Edge(gap.Upper) }
                : gap with { Lower = Edge(gap.Upper), Upper = Edge(gap.Lower) })],
        };
    }

    /// <summary>An event of two branches has their mean, and their gap relative to that.</summary>
    private TrackingEvent Mapped(TrackingEvent e, Reciprocal reciprocal)
    {
        double gap = e.Gap ?? 0;
        double mean = (reciprocal.Eigenvalue(e.Eigenvalue * (1 + (gap / 2))) + reciprocal.Eigenvalue(e.Eigenvalue * (1 - (gap / 2)))) / 2;
        return e with
        {
            Eigenvalue = e.Gap is null ? study.Spectrum.Clamp(mean) : mean,
            Gap = reciprocal.Power == 1 ? e.Gap : 2 * e.Gap / (1 + (gap * gap / 4)),
        };
    }

    private sealed class ScaledProgress(IProgress<RunProgress> progress, int power) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => progress.Report(value with { EstimatedError = power * value.EstimatedError });
    }
}

/// <summary>What was found of the eigenvalues of one sign, and the reduced model of their x.</summary>
internal sealed record SideOutcome(Outcome Outcome, ReducedModel Model);
