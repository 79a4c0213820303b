using EigenTrack.Formulas;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>A term as the user gives it: factor · T, or with a phase φ, factor · (e^{iφ} T + e^{−iφ} Tᴴ).</summary>
internal sealed record SquareTerm(Formula Factor, SquareMatrix Matrix, Formula? Phase = null);
