using EigenTrack.Execution;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

internal static class MeshErrorData
{
    public static Json? Describe(Outcome outcome, Attachments attached, Workers workers)
    {
        _ = (outcome, attached, workers);
        return null;
    }
}
