using EigenTrack.Dense;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// Bounds the pencil from below, as the reduced model does from above. It is a stock of bounds Σ weight · term ⪰ C S Cᵀ, in the sense of
/// <see cref="BasisForms"/>. Any sum of those with positive coefficients is a bound too, and a linear program finds the sum that has the
/// weights of A(μ) − σB(μ) and loses least. It belongs to one state of the basis.
/// </summary>
internal sealed class LowerModel
{
    /// <summary>The shares of the guard band between which a bound is taken: above every cut, and within a full solve's reach.</summary>
    private const double LowestLevel = 0.78, HighestLevel = 0.98;

    /// <summary>How many of the nearest bounds a cell may draw on, for each of its corners.</summary>
    private const int NearestPerCorner = 6;

    /// <summary>A far bound is poor for modes that the cell's own do not show. This is the cost of its squared distance.</summary>
    private const double DistanceCost = 0.01;

    /// <summary>An apex's height above its arc, in units of the arc's own. A parabola needs 1.</summary>
    private const double ApexHeight = 1.3;

    /// <summary>Most curves bend too little to need apexes, which cost a factorization each. This many bounds show that one does.</summary>
    private const int ArcsBeforeApexes = 6;

    /// <summary>
    /// The linear program scales each term by its weight's size. A weight of 0 gets this share of the bounds' largest instead.
    /// </summary>
    private const double AbsentShare = 1e-6;

    /// <summary>If that is 0 too, it gets this, which only avoids a division by zero.</summary>
    private const double LeastSize = 1e-200;

    private readonly ReducedModel model;
    private readonly BasisForms forms;
    private readonly Bound ofMass;
    private readonly List<Bound> bounds = [];
    private readonly bool massChangesShape;
    private readonly bool factorsBend;

    public LowerModel(FullPencil pencil, ReducedModel model, Matrix basis)
    {
        (this.model, forms) = (model, new BasisForms(pencil, model, basis));
        double[] massWeights = [.. model.Stiffness.Terms.Select(_ => 0.0), .. model.Mass.Factors.At(model.Box.Centre)];
        ofMass = new Bound(massWeights, forms.OfMass(), null);
        Enclosure[] box = ProofCell.Whole(model.Box).Parameters;
        Enclosure[] mass = model.Mass.Factors.Enclose(box)!, factors = [.. model.Stiffness.Factors.Enclose(box)!, .. mass];
        massChangesShape = mass.Length > 1 && mass.Any(factor => factor.Range.Radius > 0);
        factorsBend = box.Length == 1 && factors.Count(factor => factor.Range.Radius > 0) > 1 && factors.Any(factor => factor.Radius > 0);
    }

    /// <summary>Where it has bounds.</summary>
    public List<ParameterPoint> Points { get; } = [];

    /// <summary>Takes a bound at a point. False if a mode that the basis does not see is in the guard band there, or below it.</summary>
    public bool Add(ParameterPoint point, RitzModes modes)
    {
        double lowest = modes.Values.FirstOrDefault(), level = modes.Window.GapAbove(LowestLevel, HighestLevel, modes.Values);
        double width = Math.Max(0, level - lowest) + modes.Window.Size;

        // A bound reaches lower levels through the mass's own. Where the mass is not the centre's, a second level stands in for that.
        double[] levels = massChangesShape ? [level, Math.Min(lowest, modes.Window.Top) - modes.Window.Guard] : [level];
        foreach (double[] weights in levels.Select(each => model.Weights(point, each)))
        {
            if (forms.Of(weights, width) is not { } form)
            {
                return false;
            }

            bounds.Add(new Bound(weights, form, point));
        }

        if (factorsBend && Points.Count >= ArcsBeforeApexes)
        {
            AddApexes(point, level, width);
        }

        Points.Add(point);
        return true;
    }

    /// <summary>
    /// The first corner at which it cannot show that at most m eigenvalues are below the claim's cut; null if there is none.
    /// </summary>
    public int? FirstUnproved(CellClaim claim, TermSigns? signs)
    {
        Matrix coordinates = forms.Coordinates(claim.Weighted);
        Bound[] usable = [ofMass, .. Near(claim.Cell), .. signs?.Sums.Select(weights => new Bound(weights, null, null)) ?? []];
        double[][] columns = Array.ConvertAll(usable, bound => bound.Weights);
        double[] costs = Costs(claim, coordinates, usable);
        double SizeOfAbsent(int q) => Math.Max(AbsentShare * columns.Max(column => Math.Abs(column[q])), LeastSize);
        double[] sizes = [.. claim.Sizes.Select((size, q) => size > 0 ? size : SizeOfAbsent(q))];
        for (int corner = 0; corner < claim.Cell.Corners; corner++)
        {
            if (LinearProgram.Minimize(columns, claim.Weights(corner, -1, signs), costs, sizes) is not { } shares)
            {
                return corner;
            }

            var form = new Matrix(forms.Size, forms.Size);
            foreach (var (share, bound) in shares.Zip(usable).Where(part => part.First > 0))
            {
                Vectors.AddScaled(form.Values, share, bound.Form?.Values);
            }

            if (!claim.HasFewNegative(form, coordinates))
            {
                return corner;
            }
        }

        return null;
    }

    /// <summary>
    /// Where the weights run along a curve, sums of bounds on it never reach the arcs between them. But an arc lies in the triangle of
    /// its ends and an apex beyond its middle. The apex is no point of the box, and a bound there is as valid, if one exists.
    /// </summary>
    private void AddApexes(ParameterPoint point, double level, double width)
    {
        ParameterPoint?[] neighbours =
            [Points.Where(p => p[0] < point[0]).MaxBy(p => p[0]), Points.Where(p => p[0] > point[0]).MinBy(p => p[0])];
        foreach (ParameterPoint neighbour in neighbours.OfType<ParameterPoint>())
        {
            ParameterPoint middle = point.Towards(neighbour, 0.5);
            double[] weights = model.Weights(middle, level);
            Vectors.Scale(weights, 1 + ApexHeight);
            Vectors.AddScaled(weights, -ApexHeight / 2, model.Weights(point, level));
            Vectors.AddScaled(weights, -ApexHeight / 2, model.Weights(neighbour, level));
            if (forms.Of(weights, width) is { } form)
            {
                bounds.Add(new Bound(weights, form, point));
            }
        }
    }

    /// <summary>The nearest bounds, and those at the box's corners, which come first and surround every cell.</summary>
    private IEnumerable<Bound> Near(ProofCell cell)
    {
        ParameterPoint centre = cell.Centre;
        var nearest = Points.OrderBy(point => model.Axes.Distance(point, centre)).Take(NearestPerCorner * cell.Corners);
        HashSet<ParameterPoint> chosen = [.. Points.Take(cell.Corners), .. nearest];
        return bounds.Where(bound => chosen.Contains(bound.Point!));
    }

    /// <summary>By how much each bound understates the energies of the cell's modes. Those near the cut count most.</summary>
    private double[] Costs(CellClaim claim, Matrix coordinates, Bound[] usable)
    {
        double[] importance =
            [.. claim.Modes.Values.Select(value => 1 / (Math.Abs(value - claim.Cut.Level.Centre) + claim.Modes.Window.Guard))];
        int width = model.Scalars.Width;
        Matrix density = Matrix.Create(coordinates.Rows, coordinates.Columns, (i, k) => importance[k / width] / width * coordinates[i, k])
            .Times(coordinates.Transposed());
        ParameterPoint centre = claim.Cell.Centre;
        return Array.ConvertAll(usable, bound =>
        {
            double energy = importance.Select((weight, mode) => weight * claim.Energy(bound.Weights, mode)).Sum();
            double kept = bound.Form is null ? 0 : Vectors.Dot(density.Values, bound.Form.Values);
            double distance = bound.Point is null ? 0 : model.Axes.Distance(bound.Point, centre);
            return Math.Max(0, energy - kept) + (DistanceCost * distance * distance);
        });
    }

    /// <summary>Σ weight · term ⪰ C · form · Cᵀ, where no form stands for 0. The point is where it was taken, if anywhere.</summary>
    private sealed record Bound(double[] Weights, Matrix? Form, ParameterPoint? Point);
}
