using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Physics;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>
/// An elastic solid with the stiffness K, and the stiffening S that its <see cref="Preload"/> adds to K. It takes a static solve to find
/// S, which is linear in the loads.
/// </summary>
internal sealed class LoadedSolid
{
    private readonly Preload preload;
    private readonly string origin;
    private readonly StaticSolver statics;

    /// <param name="box">The parameters.</param>
    /// <param name="unloaded">The solid without the loads.</param>
    /// <param name="preload">The loads.</param>
    /// <param name="scalesAsAWhole">As <see cref="Elasticity.ScalesAsAWhole"/> says.</param>
    /// <param name="origin">Where the user wrote the loads.</param>
    /// <param name="workers">For the solves that are made at once.</param>
    public LoadedSolid(ParameterBox box, FiniteElementModel unloaded, Preload preload, bool scalesAsAWhole, string origin, Workers workers)
    {
        (Box, Unloaded, this.preload, this.origin) = (box, unloaded, preload, origin);
        statics = new StaticSolver(box, unloaded, origin);
        if (scalesAsAWhole && unloaded.Affine is { } affine && LoadCase.Separate(preload) is { } cases)
        {
            unloaded.RequireRoom(affine.Pattern, affine.Terms.Count + cases.Length);
            Preload[] loads = Array.ConvertAll(cases, each => each.Loads);
            SymmetricMatrix[] terms = Stiffenings(box.Centre, Stiffness(box.Centre, workers), loads, workers);
            Affine = new Sum(Array.ConvertAll(cases, each => each.Factor), terms);
        }
        else
        {
            statics.RequireHeld(box.Centre, workers);
        }
    }

    public ParameterBox Box { get; }

    public FiniteElementModel Unloaded { get; }

    /// <summary>S as Σ factor(μ) · matrix, if it has that form exactly. K then has it too.</summary>
    public Sum? Affine { get; }

    /// <summary>S as a sum, with the loads' factors taken out where they have such.</summary>
    public WeightedMatrix[] Parts => Array.ConvertAll(LoadCase.Separate(preload) ?? [new LoadCase(Formula.Constant(1), preload)], each =>
        new WeightedMatrix(each.Factor, (point, workers) => Stiffenings(point, Stiffness(point, workers), [each.Loads], workers)[0]));

    /// <inheritdoc cref="FiniteElementModel.On"/>
    public LoadedSolid On(RefinedSpace refined) =>
        new(Box, Unloaded.On(refined), preload.On(refined), scalesAsAWhole: false, origin, Workers.One);

    public Assembler AssemblerAt(ParameterPoint point, Workers workers) => new(Unloaded.Space, Box, point, workers);

    /// <summary>K at a point.</summary>
    public SymmetricMatrix Stiffness(ParameterPoint point, Workers workers) => Unloaded.Affine is { } affine
        ? SymmetricMatrix.Combine(affine.StiffnessFactors.At(point), affine.StiffnessTerms, workers)
        : AssemblerAt(point, workers).Assemble(Unloaded.Form.Stiffness);

    /// <summary>S at a point, where K is given.</summary>
    public SymmetricMatrix Stiffening(ParameterPoint point, SymmetricMatrix stiffness, Workers workers) =>
        Stiffenings(point, stiffness, [preload], workers)[0];

    private SymmetricMatrix[] Stiffenings(ParameterPoint point, SymmetricMatrix stiffness, Preload[] cases, Workers workers)
    {
        Assembler assembler = AssemblerAt(point, workers);
        var forces = new Matrix(stiffness.Size, cases.Length, [.. cases.SelectMany(loads => assembler.Loads(loads.Forces))]);
        Matrix displacements = statics.Solve(point, stiffness, assembler, forces, workers);
        var stiffenings = new SymmetricMatrix[cases.Length];
        for (int c = 0; c < cases.Length; c++)
        {
            SymmetricMatrix geometric = assembler.GeometricStiffness(Unloaded.Form.Stiffness, displacements.Column(c));
            stiffenings[c] = cases[c].Softening.Count == 0
                ? geometric
                : SymmetricMatrix.Combine([1, 1], [geometric, assembler.Assemble(cases[c].Softening)], workers);
        }

        return stiffenings;
    }

    /// <summary>A matrix for each factor.</summary>
    internal sealed record Sum(Formula[] Factors, SymmetricMatrix[] Terms);
}
