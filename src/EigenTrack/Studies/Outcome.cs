using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Surrogates.Names;
using EigenTrack.Tracking;

namespace EigenTrack.Studies;

/// <summary>All that a run found. It stands without the model.</summary>
internal sealed record Outcome
{
    public required Question Question { get; init; }

    public required int Unknowns { get; init; }

    public required IReadOnlyList<ParameterPoint> SolvedPoints { get; init; }

    public required int InertiaChecks { get; init; }

    /// <summary>Why it is not proved that no mode is missing; null if it is.</summary>
    public required string? WhySampled { get; init; }

    /// <summary>What could not be verified, where, and what to change. The run is certified if there is none.</summary>
    public required IReadOnlyList<string> Doubts { get; init; }

    /// <summary>Remarks on the input, which leave the certificate as it is.</summary>
    public required IReadOnlyList<string> Remarks { get; init; }

    /// <summary>The largest estimated relative error; null for a linear surrogate.</summary>
    public required double? EstimatedError { get; init; }

    /// <summary>Empty if no reduced model was built.</summary>
    public required IReadOnlyList<GreedyStep> Greedy { get; init; }

    public required TrackingHistory History { get; init; }

    public required IReadOnlyList<TrackingEvent> Events { get; init; }

    public required ISurrogate Surrogate { get; init; }

    /// <summary>Ascending; null for the published method, and for a result from version 1.5 or earlier.</summary>
    public Gap[]? Gaps { get; init; }

    public ModeNames Names { get => field ?? new(Surrogate, []); init; }

    /// <summary>Remarks like the others, which go when the names do.</summary>
    public IReadOnlyList<string> RemarksOnNames { get; init; } = [];

    public Diagrams Diagrams { get; init; } = new();

    /// <summary>All the remarks.</summary>
    public IReadOnlyList<string> AllRemarks => [.. Remarks, .. RemarksOnNames, .. Diagrams.Remarks];

    /// <summary>Read only when shapes are asked for.</summary>
    public required Lazy<ModeBasis> Basis { get; init; }

    public ParameterBox Box => Question.Box;

    /// <summary>The surrogate if it is a reduced one, or the one behind a linear surrogate of the guarded method.</summary>
    public IReducedSurrogate? Reduced => ((Surrogate as LinearSurrogate)?.Reduced ?? Surrogate) as IReducedSurrogate;

    public Spectrum Spectrum => Question.Spectrum;

    public double Tolerance => Question.Tolerance;

    /// <summary>How many branches there are.</summary>
    public int Branches => History.Points.SelectMany(point => point.Branches).DefaultIfEmpty().Max();

    public Completeness Completeness => WhySampled is null ? Completeness.Proved : Completeness.Sampled;

    public bool Certified => Doubts.Count == 0;

    /// <summary>
    /// The branches at a point, and their shapes' coordinates in the basis. Refuses a point at which there are no shapes.
    /// </summary>
    public (BranchValue[] Values, Matrix Coordinates) ModesAt(ParameterPoint point) => Surrogate.Modes(point) ?? throw new InputException(
        $"At {Box.Describe(point)}: a linear surrogate has mode shapes only at its grid points. " +
        "Take one from branches.csv, with all its digits, or run again with a reduced surrogate (type = \"reduced\" under [surrogate]).");
}
