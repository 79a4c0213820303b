using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates;

/// <summary>A rotor's iG and M, seen from the displacements of a reduced basis.</summary>
internal sealed record RotorForms(ProjectedSum Gyroscopic, ProjectedSum Mass)
{
    /// <summary>Both are blocks of the pencil's A, so this serves an interpolated pencil too.</summary>
    public static RotorForms Of(AffinePencil pencil, StateLayout layout, Matrix basis, Workers workers)
    {
        Matrix atRest = layout.AtRest(basis);
        Matrix[][] terms = SymmetricMatrix.Project(
            pencil.StiffnessTerms, [atRest, layout.Moving(basis)], pencil.Scalars.Spanning(atRest), workers);
        ProjectedSum Form(int left) =>
            new(pencil.StiffnessFactors, Array.ConvertAll(terms, term => pencil.Scalars.Span(term[left])), pencil.Scalars);
        return new RotorForms(Form(0), Form(1));
    }

    public static RotorForms Load(Archive archive) =>
        new(ProjectedSum.Load(archive.Child("gyroscopic")), ProjectedSum.Load(archive.Child("mass")));

    public Archive Save() => new Archive().With("gyroscopic", Gyroscopic.Save()).With("mass", Mass.Save());

    /// <summary>For modes with these ω², and these coordinates in the basis.</summary>
    public RotorMode[] At(ParameterPoint point, BranchValue[] values, Matrix coordinates)
    {
        double[] factors = Mass.Factors.At(point);
        return RotorMode.Of(
            values.Select(value => value.Eigenvalue),
            coordinates,
            ProjectedSum.Times(factors, Gyroscopic.Terms, coordinates),
            ProjectedSum.Times(factors, Mass.Terms, coordinates));
    }
}
