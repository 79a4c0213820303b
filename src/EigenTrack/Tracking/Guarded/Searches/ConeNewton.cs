using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded.Searches;

/// <summary>Newton's method for a cone's tip. Each step goes to where the linear <see cref="ModePair"/> has no gap.</summary>
internal sealed class ConeNewton(ShapeSource source)
{
    /// <summary>It converges quadratically near a tip, so a start that needs more steps is not near one.</summary>
    private const int MostSteps = 12;

    /// <summary>So many steps follow the natural axes, as suits long ones. At an axis's bend they may circle the tip for ever.</summary>
    private const int NaturalSteps = 5;

    /// <summary>A relative gap, or a step in unit coordinates, that is not worth another solve.</summary>
    private const double Converged = 1e-9;

    /// <summary>With a third mode within this many times their gap, a pair is an arbitrary plane of a larger eigenspace.</summary>
    private const double Isolation = 10;

    /// <summary>The pair, and the mode above it, which shows whether the pair is isolated.</summary>
    private const int ModesFromPairOn = 3;

    /// <summary>The cone that a snapshot's mode and the next lead to, at the step with the least gap. Null if there is none.</summary>
    public Cone? From(ShapeSnapshot start, int lowerMode, int rank)
    {
        ParameterPoint point = start.Point;
        IModalFilter plane = start.FilterFor(lowerMode, lowerMode + 1);
        Cone? best = null;
        for (int step = 0; step < MostSteps; step++)
        {
            IModes modes = source.Model.ForEvents.LowestModes(point, lowerMode + ModesFromPairOn);
            int mode = source.IsInterior ? NeighboursIn(plane, modes) : lowerMode;
            if (modes.Values.Length < mode + 2)
            {
                return null;
            }

            ShapeSnapshot here =
                source.Model.SnapshotOfShapes(point, modes.Values[mode..(mode + 2)], modes.Shapes.Select([mode, mode + 1]), modes.Window);
            ModePair pair = here.Pair(0, 1);
            if (!pair.IsConical(source.ClusterTolerance))
            {
                return null;
            }

            double gap = here.Gap(0, 1);
            if (gap <= source.ClusterTolerance && IsIsolated(here, modes) && (best is null || gap < best.Gap))
            {
                best = new Cone(mode, rank, here);
            }

            ParameterPoint next = step < NaturalSteps ? source.Axes.Moved(point, pair.StepToTip()) : Straight(point, pair.StepToTip());
            if (gap < Converged || Vectors.Norm(source.Axes.Step(point, next)) < Converged)
            {
                break;
            }

            point = next;
            plane = here.FilterFor(0, 1);
        }

        return best;
    }

    /// <summary>An interior window's modes shift their indices. This is the lower of the two neighbours that lie most in a plane.</summary>
    private static int NeighboursIn(IModalFilter plane, IModes modes)
    {
        Matrix cosines = plane.Cosines(modes.Shapes);
        double Share(int mode) => Vectors.Dot(cosines.Column(mode), cosines.Column(mode));
        return cosines.Columns < 2 ? 0 : Enumerable.Range(0, cosines.Columns - 1).MaxBy(mode => Share(mode) + Share(mode + 1));
    }

    /// <summary>A step in unit coordinates, taken as if the axes went on as they do at the point.</summary>
    private ParameterPoint Straight(ParameterPoint point, double[] step)
    {
        double[] widths = source.Axes.WidthsAt(point);
        return new([.. source.Axes.Box.Parameters.Select(
            (range, axis) => Math.Clamp(point[axis] + (widths[axis] * step[axis]), range.Lower, range.Upper))]);
    }

    private bool IsIsolated(ShapeSnapshot pair, IModes all)
    {
        double near = (Isolation * pair.Gap(0, 1)) + source.Model.Resolution;
        return all.Values.Count(value => all.Window.Scale.Gap(value, pair.Values[0]) <= near) == 2;
    }
}
