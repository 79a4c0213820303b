using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;

namespace EigenTrack.Tests.Models.Kinds;

/// <summary>A model that keeps its terms to itself, as a program does, and so must be interpolated.</summary>
internal sealed class Unseparated(Model model) : Model
{
    public override Scalars Scalars => model.Scalars;

    public override Pencil Assemble(ParameterPoint point, Workers workers) => model.Assemble(point, workers);
}
