using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// Searches the box for the largest estimated error. On a large basis that costs as much as many solves. So there a few scouts go
/// first, and once they pass, the cells are made that serve the search and all that follows it.
/// </summary>
internal sealed class ErrorSearch(Workers workers)
{
    /// <summary>
    /// If a search on cells finds no estimate above so many times the tolerance, it is not repeated once those are mended.
    /// Tracking then tries hundreds of fresh points.
    /// </summary>
    private const double NearMiss = 6;

    /// <summary>Cells outlast a few solves. They are made anew when the solves have grown by this factor.</summary>
    private const double StaleCells = 1.3;

    private LocalModels? cells;
    private int solvesAtCells;
    private bool isNearlyDone;
    private bool hasClimbed;

    public bool HasCells => solvesAtCells > 0;

    /// <summary>How often the model has proved worse than a near miss.</summary>
    public int Upsets { get; private set; }

    public LocalModels CellsOf(ReducedModel model) =>
        cells = cells is null || model.IsExact ? LocalModels.WithoutCells(model) : cells.For(model);

    /// <summary>Takes note of an estimate, as a multiple of the tolerance.</summary>
    public void Note(double excess)
    {
        if (excess > NearMiss)
        {
            Upset();
        }
    }

    public void Upset() => (Upsets, isNearlyDone) = (Upsets + 1, false);

    /// <param name="trials">Where the findings go.</param>
    /// <param name="current">Gives the model with its latest cells.</param>
    /// <param name="landmarks">The points at which the model is extreme, or was solved.</param>
    /// <param name="solves">How many solves there are.</param>
    /// <param name="isLast">Whether no solve can follow, so that the search must cover the box whatever the scouts find.</param>
    public void Run(TrialPoints trials, Func<LocalModels> current, ParameterPoint[] landmarks, int solves, bool isLast)
    {
        ReducedModel model = current().Whole;
        if (CellBuilder.CouldPay(model) && solves > StaleCells * solvesAtCells && !isLast)
        {
            if (!trials.Scout(current()))
            {
                return;
            }

            (cells, solvesAtCells) = (new CellBuilder(model, landmarks, workers).Build(), solves);
        }

        if (isNearlyDone && !isLast)
        {
            hasClimbed = hasClimbed || trials.Climb(current());
            return;
        }

        hasClimbed = trials.Search(current(), landmarks);
        isNearlyDone = HasCells;
    }
}
