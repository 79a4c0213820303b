using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.FullSolves;

/// <summary>The stored form of a full solve's question and answer, for the disk and for MPI.</summary>
internal static class SolveArchives
{
    public static Archive Save(this Spectrum spectrum)
    {
        Archive archive = new Archive()
            .With("lower", spectrum.Lower).With("upper", spectrum.Upper).With("count", spectrum.Count)
            .With("in_hertz", spectrum.Quantity.StoredCode);
        archive = Reciprocal.SaveIn(archive, spectrum.Reciprocal);
        return spectrum.Band is { } band
            ? archive.With("band", new Archive().With("after", band.After).With("share", band.Share).With("most", band.Most))
            : archive;
    }

    public static Spectrum ToSpectrum(this Archive archive) =>
        new(archive.Number("lower"), archive.Number("upper"), archive.Integer("count"))
        {
            Quantity = Quantity.FromStoredCode(archive.Integer("in_hertz")),
            Reciprocal = Reciprocal.In(archive),
            Band = archive.Has("band") && archive.Child("band") is var band
                ? new FollowingBand(band.Integer("after"), band.Number("share"), band.Integer("most"))
                : null,
        };

    public static Archive Save(this ParameterPoint point) => new Archive().With("point", point.Values.ToArray());

    public static ParameterPoint ToPoint(this Archive archive) => new(archive.Numbers("point"));

    public static Archive Save(this SolveRequest request)
    {
        Archive archive = request.Point.Save().With("spectrum", request.Spectrum.Save());
        return request.Start is null ? archive : archive.With("start", request.Start);
    }

    public static SolveRequest ToRequest(this Archive archive) =>
        new(archive.ToPoint(), archive.Child("spectrum").ToSpectrum(), archive.Has("start") ? archive.Matrix("start") : null);

    public static Archive Save(this Eigenpairs pairs) => new Archive()
        .With("values", pairs.Values).With("vectors", pairs.Vectors).With("below", pairs.Below).With("rounding", pairs.RoundingErrors);

    public static Eigenpairs ToEigenpairs(this Archive archive) =>
        new(archive.Numbers("values"), archive.Matrix("vectors"), archive.Integer("below"))
        {
            RoundingErrors = archive.Has("rounding") ? archive.Numbers("rounding") : [],
        };
}
