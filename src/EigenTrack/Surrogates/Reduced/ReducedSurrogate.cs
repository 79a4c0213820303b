using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>A small dense solve of the reduced model, labelled from the nearest grid point.</summary>
internal sealed class ReducedSurrogate(ReducedModel model, BranchAtlas atlas) : ISurrogate
{
    public const string Kind = "reduced";

    public static ReducedSurrogate Load(Archive archive)
    {
        var model = ReducedModel.Load(archive.Child("model"));
        return new ReducedSurrogate(model, BranchAtlas.Load(archive.Child("atlas"), model));
    }

    public BranchValue[] Evaluate(ParameterPoint point) => Select(atlas.At(point)).Values;

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point)
    {
        var labelled = atlas.At(point);
        var (values, modes) = Select(labelled);
        var snapshot = labelled.Snapshot;

        // In a multiple eigenvalue the shapes are eigenvectors too, and unlike the solver's they continue the branches.
        bool IsMultiple(int mode) => snapshot.Values.Count(v => model.Window.Scale.Gap(v, snapshot.Values[mode]) <= model.Resolution) > 1;
        var coordinates = new Matrix(model.Size, modes.Length);
        foreach (var (column, mode) in modes.Index())
        {
            var vector = (IsMultiple(mode) ? snapshot.Vectors : snapshot.Modes.Vectors).Column(mode);
            int sign = Vectors.Dot(vector, snapshot.Weighted.Column(mode)) < 0 ? -labelled.Signs[mode] : labelled.Signs[mode];
            Vectors.AddScaled(coordinates.Column(column), sign, vector);
        }

        return (values, coordinates);
    }

    public Archive Save() => new Archive().With("kind", Kind).With("model", model.Save()).With("atlas", atlas.Save());

    private (BranchValue[] Values, int[] Modes) Select(LabelledModes labelled)
    {
        double[] values = labelled.Snapshot.Values, errors = labelled.Snapshot.Modes.Errors();
        int[] modes = [.. model.Window.Inside(values).OrderBy(mode => labelled.Branches[mode])];
        return ([.. modes.Select(mode => new BranchValue(labelled.Branches[mode], values[mode], errors[mode]))], modes);
    }
}
