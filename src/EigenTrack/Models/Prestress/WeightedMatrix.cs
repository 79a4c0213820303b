using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>A matrix that is weight(μ) · shape(μ), with the load's size in the weight.</summary>
internal sealed record WeightedMatrix(Formula Weight, Func<ParameterPoint, Workers, SymmetricMatrix> Shape);
