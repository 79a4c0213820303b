using EigenTrack.Formulas;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>A product of a derivative of one component of u and one of v.</summary>
internal readonly record struct Product(int TrialComponent, int TrialAxis, int TestComponent, int TestAxis)
{
    /// <summary>The axis that stands for no derivative.</summary>
    public const int NoAxis = -1;
}

/// <summary>
/// ∫ coefficient · Σ products over some cells. Either all products have derivatives of both u and v, or none has any. In a stiffness or a
/// mass, they must together be symmetric in u and v.
/// </summary>
internal sealed record Integral(Cell[] Cells, Formula Coefficient, Product[] Products);
