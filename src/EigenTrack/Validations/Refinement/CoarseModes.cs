using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Names;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Validations.Refinement;

/// <summary>
/// A full solve on the result's own mesh, with the result's branches found among its modes by shape. A surrogate's values would not do in
/// its place: their error may be larger than the mesh's, and they end at the window.
/// </summary>
internal sealed class CoarseModes
{
    /// <summary>Within this relative gap a solver's shapes are any combination of the modes'.</summary>
    private const double Multiple = 1e-9;

    /// <summary>A branch is the mode that holds this share of its shape, or else has its value.</summary>
    private const double LeastShare = 0.5;

    public CoarseModes(Outcome outcome, ParameterPoint point, Pencil pencil, Eigenpairs pairs, Workers workers)
    {
        AreRigid = RigidModes.Among(pencil, pairs, outcome.Spectrum).AreZero;
        Values = [.. pairs.Values.Select((value, mode) => AreRigid[mode] ? 0 : value)];
        Shapes = pairs.Vectors;
        Branches = outcome.Surrogate.Evaluate(point);
        var cosines = Cosines.Between(ShapesOfBranches(outcome, point, workers), Shapes, pencil.Mass, pencil.Scalars, workers);
        Places = FindBranches(cosines, outcome.Tolerance);
        AlignMultiples(cosines, pencil.Scalars);
    }

    public double[] Values { get; }

    public bool[] AreRigid { get; }

    public Matrix Shapes { get; }

    /// <summary>The result's answer at the point.</summary>
    public BranchValue[] Branches { get; }

    /// <summary>For each of the branches its mode, or −1.</summary>
    public int[] Places { get; }

    /// <summary>A linear surrogate has shapes only on its grid. Off it, a branch takes that of the nearest point with it.</summary>
    private Matrix ShapesOfBranches(Outcome outcome, ParameterPoint point, Workers workers)
    {
        Matrix basis = outcome.Basis.Value.Vectors;
        if (basis.Rows != Shapes.Rows)
        {
            throw new InputException("The result's mode shapes do not fit its mesh as this version reads it. Run it again.");
        }

        UnitPoint place = outcome.Box.ToUnit(point);
        Matrix Nearest(BranchValue value)
        {
            LabelledPoint? nearest = outcome.History.Points.Where(other => other.Branches.Contains(value.Branch))
                .MinBy(other => outcome.Box.ToUnit(other.Point).SquaredDistanceTo(place));
            if (nearest is null)
            {
                return new Matrix(basis.Columns, 1);
            }

            var (values, coordinates) = outcome.ModesAt(nearest.Point);
            return coordinates.SelectColumns([Array.FindIndex(values, other => other.Branch == value.Branch)]);
        }

        Matrix inBasis = outcome.Surrogate.Modes(point)?.Coordinates ?? Matrix.Join(basis.Columns, [.. Branches.Select(Nearest)]);
        return basis.Times(inBasis, workers);
    }

    private int[] FindBranches(Cosines cosines, double tolerance)
    {
        int[][] multiples = [.. Enumerable.Range(0, Values.Length).Select(EqualsOf)];
        Likeness[] likenesses = [.. Branches.Select((_, branch) => new Likeness(cosines.SharesOf(branch), multiples))];
        bool Fits(int branch, int mode) => likenesses[branch].Similarities[mode] >= LeastShare
            || Math.Abs(Branches[branch].Eigenvalue - Values[mode]) <= tolerance * Math.Abs(Values[mode]);
        int[] places = Assignment.Solve(Matrix.Create(Branches.Length, Values.Length, (branch, mode) => -likenesses[branch].Merit(mode)));
        return [.. places.Select((mode, branch) => mode >= 0 && Fits(branch, mode) ? mode : -1)];
    }

    private int[] EqualsOf(int mode) =>
        [.. Enumerable.Range(0, Values.Length).Where(other => Math.Abs(Values[other] - Values[mode]) <= Multiple * Math.Abs(Values[mode]))];

    /// <summary>Turns a multiple eigenvalue's shapes into its branches', as those may have different errors at a crossing.</summary>
    private void AlignMultiples(Cosines cosines, Scalars scalars)
    {
        foreach (int[] modes in Places.Where(mode => mode >= 0).GroupBy(mode => EqualsOf(mode)[0], (_, members) => members.ToArray()))
        {
            if (modes.Length > 1 && modes.Length == EqualsOf(modes[0]).Length)
            {
                int[] branches = Array.ConvertAll(modes, mode => Array.IndexOf(Places, mode));
                Matrix turned = scalars.Combine(Shapes.SelectColumns(modes), scalars.Vectors(cosines.Rotation(branches, modes).Adjoint()));
                foreach (var (k, mode) in modes.Index())
                {
                    turned.Column(k).CopyTo(Shapes.Column(mode));
                }
            }
        }
    }
}
