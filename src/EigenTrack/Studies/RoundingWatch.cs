using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Studies;

/// <summary>Keeps the worst rounding error that some full solves measured, and judges it as an answer's error is judged.</summary>
internal sealed class RoundingWatch(Study study)
{
    private double worst;
    private ParameterPoint? where;

    /// <summary>Not empty if it exceeds the tolerance.</summary>
    public IEnumerable<string> Warnings => Verdict == Trust.Sound ? [] : [Rounding.Describe(worst, study.Box.Describe(where!))];

    /// <summary>The same, if it does so by far.</summary>
    public IEnumerable<string> Doubts => Verdict == Trust.Doubtful ? Warnings : [];

    private Trust Verdict => AnswerCheck.Of(worst, study.Surrogate.Tolerance);

    public void Note(ParameterPoint point, Eigenpairs pairs)
    {
        foreach (double error in pairs.RoundingErrors.Where(error => error > worst))
        {
            (worst, where) = (error, point);
        }
    }
}
