using EigenTrack.Dense;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;

namespace EigenTrack.Studies;

/// <summary>A full solve's vectors as they are scaled for the user, with their whirls. Only a rotor's differ from the solver's.</summary>
internal sealed record SolvedShapes(Matrix Vectors, Whirl[] Whirls)
{
    public static SolvedShapes Of(Workbench bench, ParameterPoint point, double[] eigenvalues, Matrix vectors)
    {
        if (bench.Study.Model is not RotorModel rotor)
        {
            return new SolvedShapes(vectors, new Whirl[eigenvalues.Length]);
        }

        RotorMode[] modes = rotor.Modes(point, eigenvalues, vectors, bench.Workers);
        return new SolvedShapes(RotorMode.Normalised(vectors, modes), Array.ConvertAll(modes, mode => RotorMode.WhirlOf(mode.Lift, null)));
    }
}
