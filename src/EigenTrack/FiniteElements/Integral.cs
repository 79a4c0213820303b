using EigenTrack.Formulas;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>A product of a derivative of one component of u and one of v. The axis −1 stands for no derivative.</summary>
internal readonly record struct Product(int TrialComponent, int TrialAxis, int TestComponent, int TestAxis);

/// <summary>∫ coefficient · Σ products over some cells. The products together must be symmetric in u and v.</summary>
internal sealed record Integral(Cell[] Cells, Formula Coefficient, Product[] Products);
