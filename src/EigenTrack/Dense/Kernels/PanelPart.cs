namespace EigenTrack.Dense.Kernels;

/// <summary>
/// A block of a panel. Its columns are whole groups, or end where the panel's do. Its rows begin at or above its first column, and then
/// hold the diagonal, or else lie wholly below its last.
/// </summary>
internal readonly record struct PanelPart(int FirstColumn, int EndColumn, int FirstRow, int EndRow);
