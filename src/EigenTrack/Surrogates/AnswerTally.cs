using EigenTrack.Storage;

namespace EigenTrack.Surrogates;

/// <summary>What the checks of many answers found.</summary>
/// <param name="Answers">How many there were.</param>
/// <param name="Flagged">How many of them have a warning.</param>
/// <param name="Worst">The worst verdict.</param>
/// <param name="Example">The first warning with that verdict.</param>
internal sealed record AnswerTally(int Answers = 0, int Flagged = 0, Trust Worst = Trust.Sound, string Example = "")
{
    /// <summary>One warning for them all; null if none is needed.</summary>
    public string? Warning =>
        Flagged == 0 ? null : Answers == 1 ? Example : $"{Flagged} of {Answers} points did not pass their check. {Example}";

    public static AnswerTally Load(Archive archive) =>
        new(archive.Integer("answers"), archive.Integer("flagged"), archive.Choice<Trust>("worst"), archive.Text("example"));

    public Archive Save() =>
        new Archive().With("answers", Answers).With("flagged", Flagged).WithChoice("worst", Worst).With("example", Example);

    public AnswerTally With(IEnumerable<Answer> answers)
    {
        var (count, flagged, worst, example) = this;
        foreach (Answer answer in answers)
        {
            count++;
            if (answer.Warning is not null && (flagged++ == 0 || answer.Trust > worst))
            {
                (worst, example) = (answer.Trust, answer.Warning);
            }
        }

        return new AnswerTally(count, flagged, worst, example);
    }
}
