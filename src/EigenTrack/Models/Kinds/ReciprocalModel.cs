using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Models.Kinds;

/// <summary>
/// A problem that is no definite pencil as its user wrote it, but becomes one, A z = x B z, whose B holds the stiffness. Its negative x
/// stand for the user's eigenvalues by a <see cref="Reciprocal"/>. <see cref="Model.Assemble"/> gives that pencil. A solve gives x for a
/// spectrum that names its reciprocal, and the user's eigenvalues for any other.
/// </summary>
/// <param name="written">The matrices as the user gave them.</param>
internal abstract class ReciprocalModel(Model written) : Model
{
    /// <summary>With a unit diagonal, an eigenvalue below this is a zero. Assembly may leave nearly as much of one.</summary>
    private const double Singular = 1e-14;

    /// <summary>A rigid motion may have a negative energy of so many times the entries' precision.</summary>
    private const double RigidScatter = 1e3;

    public Model Written => written;

    public override ModeGeometry? Geometry => written.Geometry;

    public override RowNumbering? Numbering => written.Numbering;

    public override bool IsCostly => written.IsCostly;

    public override IReadOnlyList<string> Warnings => written.Warnings;

    /// <summary>What a singular stiffness means, and its cure.</summary>
    protected abstract string IfSingular { get; }

    /// <summary>The same for an indefinite one.</summary>
    protected abstract string IfIndefinite { get; }

    public override void Warn(IEnumerable<string> warnings) => written.Warn(warnings);

    public override string Reading(Workers workers) => written.Reading(workers);

    /// <summary>Each solve checks that, and a guarded run checks it between the solves.</summary>
    public override bool HasDefiniteMass(ParameterPoint point) => true;

    /// <summary>What is wanted, as a spectrum of x for each sign that it has, the negative first. There is at least one.</summary>
    public abstract Spectrum[] Sides(Spectrum wanted);

    /// <summary>The model whose pencil has a side's x for its eigenvalues.</summary>
    public Model ModelOf(Spectrum side) => side.Reciprocal!.Sign > 0 ? this : new NegatedModel(this);

    /// <summary>How far the digits of the user's matrices may move an x that is zero, beside the largest.</summary>
    public virtual double ScatterOfZeros(Pencil pencil) => 0;

    /// <summary>The words for a point that has only so many eigenvalues below a limit, where more of the lowest are wanted.</summary>
    public abstract string WhyTooFew(int found, int wanted, double limit);

    public override Eigenpairs Solve(Pencil pencil, Spectrum spectrum, Matrix? start, Eigensolver eigensolver, Workers workers)
    {
        var solve = new ReciprocalSolve(this, pencil, eigensolver, workers);
        return spectrum.Reciprocal is null ? solve.InUsersTerms(spectrum) : solve.ForBasis(spectrum, start);
    }

    /// <summary>A matrix that is definite only if this one is, beyond rounding.</summary>
    public static SymmetricMatrix Softened(SymmetricMatrix matrix) => MassCheck.WithDiagonal(matrix, 1 - Singular, -1);

    /// <summary>The reason and the cure, for a pencil whose B is not positive definite.</summary>
    public virtual string WhyNotDefinite(Pencil pencil, Eigensolver eigensolver, Workers workers)
    {
        if (MassCheck.CouplesMassless(pencil.Mass))
        {
            return "The stiffness has rows with no diagonal entry, as Lagrange multipliers give. It must be positive definite: " +
                "eliminate those constraints, or write them as stiff springs.";
        }

        double scatter = RigidScatter * pencil.Precision;
        return eigensolver.IsSemidefinite(pencil.Mass, scatter, workers)
            ? "The stiffness is singular up to rounding, and does not hold " +
                $"{Describe(FreeRow(pencil.Mass, scatter, eigensolver, workers))}: {IfSingular}"
            : $"The stiffness is not positive definite: {IfIndefinite}";
    }

    /// <summary>The row with the largest part in a motion without energy. A solve with a barely definite matrix gives one.</summary>
    private static int FreeRow(SymmetricMatrix energy, double scatter, Eigensolver eigensolver, Workers workers)
    {
        double[] roots = [.. Enumerable.Range(0, energy.Size).Select(row => Math.Sqrt(energy.Diagonal(row)))];
        if (Array.IndexOf(roots, 0) is >= 0 and int empty)
        {
            return empty;
        }

        var random = new Random(1);
        var motion = Matrix.Create(energy.Size, 1, (row, _) => roots[row] * (random.NextDouble() - 0.5));
        using LdlFactor factor = eigensolver.Factor(MassCheck.WithDiagonal(energy, 1 + scatter, 1), workers);
        factor.Solve(motion, workers);
        return Enumerable.Range(0, energy.Size).MaxBy(row => roots[row] * Math.Abs(motion[row, 0]));
    }
}
