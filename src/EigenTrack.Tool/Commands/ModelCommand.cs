using System.CommandLine;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.FullSolves;
using EigenTrack.FullSolves.Mpi;
using EigenTrack.Studies;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

/// <summary>A command that makes full solves, alone or as rank 0 of an MPI job whose other ranks serve it.</summary>
internal abstract class ModelCommand : Subcommand
{
    protected const string Solving = "Solving the full model";

    private readonly Option<bool> mpi;
    private readonly Option<bool> allowCommand;

    protected ModelCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        mpi = Add(new Option<bool>("--mpi") { Description = "Share the full solves among the MPI ranks" });
        allowCommand = Add(new Option<bool>("--allow-command") { Description = "Let a command model run its program" });
    }

    public sealed override ExitCode Execute(Invocation call)
    {
        if (!call.Get(mpi))
        {
            ProblemSource source = ReadProblem(call);
            return Execute(call, source, Load(call, source, int.MaxValue));
        }

        var world = new MpiWorld();
        var code = ExitCode.Done;
        try
        {
            if (world.Rank == 0)
            {
                ProblemSource source = ReadProblem(call);
                var job = Load(call, source, world.ThreadsPerRank);
                var solver = new MpiSolver(world, job.Solver, call.Workers.Cancellation);
                solver.AwaitRanks(job.Study.ModelFingerprint);
                code = Execute(call, source, job with { Solver = solver });
                MpiSolver.Dismiss(world);
            }
            else
            {
                (string, IFullSolver) Prepare()
                {
                    var job = Load(call, ReadProblem(call), world.ThreadsPerRank);
                    return (job.Study.ModelFingerprint, job.Solver);
                }

                MpiServer.Serve(world, Prepare, call.Workers.Cancellation);
            }
        }
        catch (Exception failure)
        {
            world.Abort((int)Failure.Report(failure, call.Terminal));
        }

        world.Finish();
        return code;
    }

    protected static T Watch<T>(Invocation call, Workbench job, Func<StudyRunner, T> work) =>
        StatusLine.During(call.Terminal, Solving, progress => work(job.Runner(progress)));

    /// <summary>By default the file that the command's only argument names.</summary>
    protected virtual ProblemSource ReadProblem(Invocation call) => ProblemSource.Read(call.Get((Argument<string>)Definition.Arguments[0]));

    protected abstract ExitCode Execute(Invocation call, ProblemSource source, Workbench job);

    private Workbench Load(Invocation call, ProblemSource source, int mostThreads)
    {
        var workers = call.Workers with { Count = Math.Min(call.Workers.Count, mostThreads) };
        if (workers.Count > 1)
        {
            Warmup.Start();
        }

        Workbench job = StatusLine.During(call.Terminal, "Reading the model", _ =>
            Workbench.Local(ProblemFile.Parse(source.Text, source.Path, workers, call.Get(allowCommand)), workers));
        CrowdedWindow.Watch(job, call.Terminal.Warn);
        return job;
    }
}
