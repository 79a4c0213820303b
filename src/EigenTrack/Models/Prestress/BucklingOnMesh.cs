using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>
/// The positive load factors of a solid, as the eigenvalues of a model that can be refined. Its shapes are orthonormal in K, which is its
/// pencil's B.
/// </summary>
internal sealed class BucklingOnMesh(LoadedSolid solid) : MeshModel
{
    private readonly BucklingModel model = new(new LoadFactorModel(solid));

    public override LagrangeSpace Space => solid.Unloaded.Space;

    public override Quantity Quantity => model.Quantity;

    /// <summary>Null for any other model, and where negative load factors are wanted.</summary>
    public static BucklingOnMesh? Of(Model model, Spectrum wanted) =>
        model is BucklingModel { Written: LoadFactorModel written } && !(wanted.IsWindow && wanted.Lower < 0) ? new(written.Solid) : null;

    public override Pencil Assemble(ParameterPoint point, Workers workers) => model.Assemble(point, workers);

    public override SymmetricMatrix AssembleMass(ParameterPoint point, Workers workers) => solid.Stiffness(point, workers);

    /// <summary>A spectrum of the lowest that has a top too is solved up to that top.</summary>
    public override Eigenpairs Solve(Pencil pencil, Spectrum spectrum, Matrix? start, Eigensolver eigensolver, Workers workers)
    {
        Spectrum positive = double.IsFinite(spectrum.Upper) ? Spectrum.Window(Math.Max(spectrum.Lower, 0), spectrum.Upper) : spectrum;
        Eigenpairs pairs = model.Solve(pencil, positive, start, eigensolver, workers);
        return pairs.Count > 0 || positive.IsWindow
            ? pairs
            : throw new InputException("No load factor is positive, so none has an error to estimate. Choose other points with --at.");
    }

    public override RefinedModel Refine()
    {
        var refined = new RefinedSpace(Space);
        return new RefinedModel(new BucklingOnMesh(solid.On(refined)), (shapes, _) => refined.Prolong(shapes));
    }
}
