using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements;

/// <summary>A product of a derivative of one component of u and one of v. The axis −1 stands for no derivative.</summary>
internal readonly record struct Product(int TrialComponent, int TrialAxis, int TestComponent, int TestAxis);

/// <summary>∫ coefficient · Σ products over some cells. The products together must be symmetric in u and v.</summary>
internal sealed record Integral(Cell[] Cells, Formula Coefficient, Product[] Products);

/// <summary>Assembles integrals on the mesh as the map moves it at one point, with isoparametric cells.</summary>
internal sealed class Assembler(LagrangeSpace space, ParameterBox box, ParameterPoint point, Workers workers)
{
    private const int CellsPerBatch = 512;

    private readonly Matrix positions = space.Geometry.Positions(point);

    public SymmetricMatrix Assemble(IEnumerable<Integral> integrals)
    {
        var pattern = space.Pattern;
        var values = new double[pattern.Count];
        foreach (var region in integrals.GroupBy(integral => integral.Cells))
        {
            // Cells are integrated in parallel and added in order, so that the sum does not depend on the threads.
            Integral[] parts = [.. region];
            foreach (var (entries, local) in region.Key.Chunk(CellsPerBatch).SelectMany(batch => workers.Map(batch, cell => Integrate(cell, parts))))
            {
                for (int i = 0; i < entries.Length; i++)
                {
                    values[Math.Max(0, entries[i])] += entries[i] < 0 ? 0 : local.Values[i];
                }
            }
        }

        return new SymmetricMatrix(pattern, values);
    }

    private static double Cofactor(Matrix m, int i, int j) =>
        (m[(i + 1) % 3, (j + 1) % 3] * m[(i + 2) % 3, (j + 2) % 3]) - (m[(i + 1) % 3, (j + 2) % 3] * m[(i + 2) % 3, (j + 1) % 3]);

    private static double Determinant(Matrix m) => (m[0, 0] * Cofactor(m, 0, 0)) + (m[0, 1] * Cofactor(m, 0, 1)) + (m[0, 2] * Cofactor(m, 0, 2));

    /// <summary>A cell's matrix, and where each of its entries goes in the pattern, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Entries, Matrix Local) Integrate(Cell cell, Integral[] integrals)
    {
        int[] nodes = space.NodesOf(cell), unknowns = space.UnknownsOf(nodes);
        int components = space.Geometry.Components, dimension = cell.Shape.Dimension;
        Matrix corners = positions.SelectColumns(nodes), local = new(unknowns.Length, unknowns.Length);
        Matrix? unmoved = space.Geometry.Map.Count > 0 && dimension == space.Geometry.Dimension ? space.Geometry.Nodes.SelectColumns(nodes) : null;
        foreach (var (weight, values, reference) in ReferenceElement.Of(cell.Shape, space.Order))
        {
            // The metric JᵀJ serves cells and facets alike, in either orientation.
            Matrix jacobian = corners.Times(reference), metric = Padded(jacobian.TransposeTimes(jacobian)), at = corners.Times(new Matrix(nodes.Length, 1, values));
            double determinant = Determinant(metric);
            if (!(determinant > 0) || (unmoved is not null && Determinant(Padded(unmoved.Times(reference).TransposeTimes(jacobian))) <= 0))
            {
                throw new InputException($"At {box.Describe(point)} an element is flat or turned inside out. Narrow the range, or mend the map or the mesh.");
            }

            var gradients = reference.Times(Matrix.Create(dimension, dimension, (i, j) => Cofactor(metric, i, j) / determinant).Times(jacobian.Transposed()));
            foreach (var (_, coefficient, products) in integrals)
            {
                double scale = weight * Math.Sqrt(determinant) * coefficient.Evaluate(point.Values, at[0, 0], at[1, 0], at[2, 0]);
                if (!double.IsFinite(scale))
                {
                    throw new InputException($"{coefficient.Origin}: \"{coefficient.Text}\" is not finite everywhere at {box.Describe(point)}. Change it.");
                }

                foreach (var product in products)
                {
                    Span<double> trial = product.TrialAxis < 0 ? values : gradients.Column(product.TrialAxis);
                    Span<double> test = product.TestAxis < 0 ? values : gradients.Column(product.TestAxis);
                    for (int b = 0; b < nodes.Length; b++)
                    {
                        var column = local.Column((b * components) + product.TrialComponent)[product.TestComponent..];
                        for (int a = 0; a < nodes.Length; a++)
                        {
                            column[a * components] += scale * trial[b] * test[a];
                        }
                    }
                }
            }
        }

        var entries = new int[local.Values.Length];
        int[] starts = space.Pattern.ColumnStarts;
        for (int i = 0; i < entries.Length; i++)
        {
            int row = unknowns[i % unknowns.Length], column = unknowns[i / unknowns.Length];
            entries[i] = column < 0 || row < column ? -1 : Array.BinarySearch(space.Pattern.Rows, starts[column], starts[column + 1] - starts[column], row);
        }

        return (entries, local);
    }

    private static Matrix Padded(Matrix m) => Matrix.Create(3, 3, (i, j) => Math.Max(i, j) < m.Rows ? m[i, j] : i == j ? 1 : 0);
}
