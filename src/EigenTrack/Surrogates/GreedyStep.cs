using EigenTrack.Parameters;

namespace EigenTrack.Surrogates;

/// <summary>A full solve of the greedy, and the basis size and largest estimated relative error after it.</summary>
internal sealed record GreedyStep(ParameterPoint Point, int BasisSize, double EstimatedError);
