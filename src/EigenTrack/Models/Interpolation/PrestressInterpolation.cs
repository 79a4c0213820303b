using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models.Kinds;
using EigenTrack.Models.Prestress;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Interpolates a loaded solid in parts: K and M as those of any finite element model, and the stiffening S by itself. In a slender body S
/// is so small beside K that their sum has rounded off the digits which polynomials would need.
/// </summary>
/// <param name="model">The model whose pencil is solved.</param>
/// <param name="centre">Its eigenpairs at the box's centre.</param>
/// <param name="sizes">What their errors are relative to.</param>
/// <param name="tolerance">The reduced model's.</param>
/// <param name="workers">For the assemblies.</param>
/// <param name="progress">Takes a number of assemblies.</param>
internal sealed class PrestressInterpolation(
    Model model, Eigenpairs centre, double[] sizes, double tolerance, Workers workers, Action<int>? progress)
{
    /// <summary>Null for a model that is no loaded solid.</summary>
    public AffineApproximation? Fit() => model switch
    {
        PrestressedModel vibrating => Vibration(vibrating.Solid),
        BucklingModel { Written: LoadFactorModel written } => Buckling(written.Solid, isReversed: false),
        NegatedModel { Model.Written: LoadFactorModel written } => Buckling(written.Solid, isReversed: true),
        RotorModel { Written: CoriolisModel written } rotor => Rotor(written, rotor.Layout),
        _ => null,
    };

    /// <summary>(K + S) u = λ M u.</summary>
    private AffineApproximation Vibration(LoadedSolid solid)
    {
        var parts = new SolidInterpolation(solid, centre.Vectors, sizes, tolerance, workers, progress);
        return parts.Judged(model, [parts.Stiffness, .. parts.Loads.Fit(solid.Parts, parts.Sizes)], [parts.Mass]);
    }

    /// <summary>±S u = x K u.</summary>
    private AffineApproximation Buckling(LoadedSolid solid, bool isReversed)
    {
        var parts = new SolidInterpolation(solid, centre.Vectors, new double[sizes.Length], tolerance, workers, progress);
        InterpolatedPart[] loads = parts.Loads.Fit(solid.Parts, [.. sizes.Zip(parts.Sizes, (size, energy) => size * energy)]);
        return parts.Judged(model, isReversed ? [.. loads.Select(part => part.Mapped(NegatedModel.Negated))] : loads, [parts.Stiffness]);
    }

    /// <summary>The shapes are the real and the imaginary part of each u. Its ω² is 1 / x², and G comes with one ω.</summary>
    private AffineApproximation Rotor(CoriolisModel written, StateLayout layout)
    {
        var shapes = Matrix.Create(layout.DisplacementRows / 2, 2 * centre.Count, (i, j) => centre.Vectors[(2 * i) + (j % 2), j / 2]);
        double[] squares = [.. sizes.SelectMany(x => Enumerable.Repeat(1 / (x * x), 2))];
        var parts = new SolidInterpolation(written.Solid, shapes, squares, tolerance, workers, progress);
        InterpolatedPart[] stiffness = [parts.Stiffness, .. parts.Loads.Fit(written.Solid.Parts, parts.Sizes)];
        InterpolatedPart[] skew = parts.Loads.Fit(written.SkewParts, Array.ConvertAll(parts.Sizes, Math.Sqrt));
        InterpolatedPart[] coupling =
        [
            parts.Mass.Mapped(mass => layout.Coupling(null, mass.Values)),
            .. skew.Select(part => part.Mapped(term => layout.Coupling(term.Values, null))),
        ];
        InterpolatedPart[] energy =
        [
            .. stiffness.Select(part => part.Mapped(term => layout.Energy(term.Values, null))),
            parts.Mass.Mapped(mass => layout.Energy(null, mass.Values)),
        ];
        return parts.Judged(model, coupling, energy);
    }
}
