using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;

namespace EigenTrack.Surrogates;

/// <summary>Stands in for the full model inside the box. It holds nothing of full size, and may be called from several threads.</summary>
internal interface ISurrogate
{
    /// <summary>The branches in the window at the point, by ascending number, and what a check of them finds.</summary>
    Answer Check(ParameterPoint point);

    /// <summary>The same answer, with the means to gradients and shapes.</summary>
    PointModes Examine(ParameterPoint point);

    BranchValue[] Evaluate(ParameterPoint point) => Check(point).Branches;

    /// <summary>The same surrogate, made ready for so many points, which are spread like the sample.</summary>
    ISurrogate ForMany(IReadOnlyList<ParameterPoint> sample, long points, Workers workers) => this;

    /// <summary>
    /// The branches with their B-normalised mode shapes, as coordinates in the run's basis, one column each. Phases vary
    /// continuously with the point. Null where it has none: a linear surrogate has shapes at its grid points only.
    /// </summary>
    (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point);

    Archive Save();
}
