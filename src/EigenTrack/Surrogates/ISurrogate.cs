using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Surrogates;

/// <summary>Stands in for the full model inside the box. It holds nothing of full size, and may be called from several threads.</summary>
internal interface ISurrogate
{
    /// <summary>The branches in the window at the point, by ascending number, and what a check of them finds.</summary>
    Answer Check(ParameterPoint point);

    BranchValue[] Evaluate(ParameterPoint point) => Check(point).Branches;

    /// <summary>
    /// The same with their B-normalised mode shapes, as coordinates in the run's basis, one column each. Signs vary
    /// continuously with the point. Null where it has none: a linear surrogate has shapes at its grid points only.
    /// </summary>
    (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point);

    Archive Save();
}
