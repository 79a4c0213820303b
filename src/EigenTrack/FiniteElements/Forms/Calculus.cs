namespace EigenTrack.FiniteElements.Forms;

/// <summary>The operators in which weak forms are written. Only u and v themselves can be differentiated, and only once.</summary>
internal static class Calculus
{
    /// <summary>∂u / ∂x along one axis.</summary>
    public static Field Partial(Field u, int axis) =>
        u with { Entry = (i, j) => Array.ConvertAll(u.Entry(i, j), term => term with { Axis = axis }) };

    /// <summary>uᵢ.</summary>
    public static Field Component(Field u, int i) => u with { Rows = 1, Entry = (_, _) => u.Entry(i, 0) };

    /// <summary>(∇u)ᵢⱼ = ∂uᵢ / ∂xⱼ.</summary>
    public static Field Grad(Field u) => u with { Columns = u.Dimension, Entry = (i, j) => Partial(u, j).Entry(i, 0) };

    /// <summary>Σ ∂uᵢ / ∂xᵢ.</summary>
    public static Field Div(Field u) =>
        u with { Rows = 1, Entry = (_, _) => [.. Enumerable.Range(0, u.Rows).SelectMany(i => Partial(u, i).Entry(i, 0))] };

    public static Field Transpose(Field a) => a with { Rows = a.Columns, Columns = a.Rows, Entry = (i, j) => a.Entry(j, i) };

    /// <summary>Σ aᵢⱼ bᵢⱼ: the product of two scalars, a · b of two vectors, or a : b of two matrices.</summary>
    public static ProductSum Inner(Field trial, Field test)
    {
        if (trial.IsTest || !test.IsTest || trial.Rows != test.Rows || trial.Columns != test.Columns)
        {
            throw new ArgumentException("An inner product takes a field of u, then a field of v of the same shape.");
        }

        List<Product> products = [];
        for (int i = 0; i < trial.Rows; i++)
        {
            for (int j = 0; j < trial.Columns; j++)
            {
                foreach (Derivative ofU in trial.Entry(i, j))
                {
                    products.AddRange(test.Entry(i, j).Select(ofV => new Product(ofU.Component, ofU.Axis, ofV.Component, ofV.Axis)));
                }
            }
        }

        return new ProductSum([.. products]);
    }
}
