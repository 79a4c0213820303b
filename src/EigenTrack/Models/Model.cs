using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;

namespace EigenTrack.Models;

/// <summary>Gives the pencil A(μ), B(μ) at any point of the box. It may be called from several threads at once.</summary>
internal abstract class Model
{
    /// <summary>The model as Σ factor(μ) · matrix, if it is known to have that form exactly.</summary>
    public virtual AffinePencil? Affine => null;

    /// <summary>Those of all its pencils. Its <see cref="Numbering"/> and <see cref="Geometry"/> count a complex unknown once.</summary>
    public virtual Scalars Scalars => Scalars.Real;

    /// <summary>Where the unknowns sit in space, if the model has a mesh.</summary>
    public virtual ModeGeometry? Geometry => null;

    /// <summary>The rows of its pencils as they are stored, if that is known without an assembly.</summary>
    public virtual int? StoredRows => Scalars.Width * (1 + Geometry?.Unknowns.Max());

    /// <summary>Which rows of the user's matrices the unknowns are, if the model has such matrices.</summary>
    public virtual RowNumbering? Numbering => null;

    /// <summary>
    /// What else decides its solves, beyond the problem's fingerprint, whose recipe is fixed. Stored solves are used only if this is the
    /// same. It is empty for a model that every version has read alike.
    /// </summary>
    public virtual string Reading(Workers workers) => Numbering is { Removed: > 0 } rows ? $"without {rows.Removed} rows" : "";

    /// <summary>What its eigenvalues stand for, whatever the window's units.</summary>
    public virtual Quantity Quantity => Quantity.Eigenvalue;

    /// <summary>Whether an assembly may cost as much as a solve, so that each one counts.</summary>
    public virtual bool IsCostly => false;

    /// <summary>Doubts about the input that do not stop a run.</summary>
    public virtual IReadOnlyList<string> Warnings { get; protected set; } = [];

    public virtual void Warn(IEnumerable<string> warnings) => Warnings = [.. Warnings, .. warnings];

    /// <summary>A row of its pencils as a message names it.</summary>
    public string Describe(int row) =>
        RowNumbering.Describe(Numbering?.Kept[row / Scalars.Width] ?? (row / Scalars.Width), Numbering?.Labels);

    /// <summary>Vectors of unknowns as the user numbers them.</summary>
    public virtual Matrix InUsersRows(Matrix vectors) => Numbering?.Spread(vectors, Scalars) ?? vectors;

    /// <summary>Whether B is positive definite here by its construction.</summary>
    public virtual bool HasDefiniteMass(ParameterPoint point) => false;

    public abstract Pencil Assemble(ParameterPoint point, Workers workers);

    /// <summary>The full solve of one of its pencils.</summary>
    public virtual Eigenpairs Solve(Pencil pencil, Spectrum spectrum, Matrix? start, Eigensolver eigensolver, Workers workers) =>
        eigensolver.Solve(pencil, spectrum, workers, start);
}
