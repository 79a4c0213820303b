using System.Numerics;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Meshes;

/// <summary>In a periodic cell, a node's value is its unknown times e^{iφ}, for one of a few phases φ.</summary>
/// <param name="Formulas">The few.</param>
/// <param name="OfNode">Which of them each node has.</param>
internal sealed record NodePhases(IReadOnlyList<Formula> Formulas, int[] OfNode)
{
    public static NodePhases Load(Archive archive) =>
        new([.. archive.Children("formulas").Select(Formula.Load)], archive.Integers("of_node"));

    public Archive Save() => new Archive().With("formulas", Formulas.Select(formula => formula.Save())).With("of_node", OfNode);

    /// <summary>The few phases at a point.</summary>
    public double[] Angles(ParameterPoint point) => [.. Formulas.Select(formula => formula.Evaluate(point.Values))];

    /// <summary>e^{iφ} for each node.</summary>
    public Complex[] At(ParameterPoint point)
    {
        Complex[] few = Array.ConvertAll(Angles(point), angle => Complex.FromPolarCoordinates(1, angle));
        return Array.ConvertAll(OfNode, index => few[index]);
    }
}
