using System.Runtime.InteropServices;
using System.Security.Cryptography;
using EigenTrack.Sparse;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>
/// The rows that a pencil's terms share. Terms with labels are lined up by those, so each may lack some unknowns. Terms without are
/// taken row for row.
/// </summary>
internal sealed class TermRows
{
    private readonly Dictionary<UnknownLabel, int>? rowOfLabel;
    private readonly List<string> remarks = [];

    public TermRows(IReadOnlyList<WrittenTerm> terms)
    {
        WrittenTerm[] stiffness = [.. terms.Where(term => term.Role == TermRole.Stiffness)];
        WrittenTerm[] labelled = [.. terms.Where(term => term.Labels is not null)], bare = [.. terms.Except(labelled)];
        Labels = labelled.FirstOrDefault()?.Labels;
        if (labelled.Any(term => !term.Labels.SequenceEqual(Labels)))
        {
            Labels = [.. labelled.SelectMany(term => term.Labels!).Distinct().Order(UnknownLabel.Order)];
            rowOfLabel = Labels.Index().ToDictionary(row => row.Item, row => row.Index);
            if (labelled.All(term => term.Size == labelled[0].Size) && Labels.Length > labelled[0].Size)
            {
                remarks.Add(
                    $"The terms have {labelled[0].Size} rows each, but name different unknowns. They are lined up by node and component, " +
                    $"into {Labels.Length} rows. If they are one model with other node numbers, export them with the same ones.");
            }

            RemarkOnOtherSupports(stiffness, [.. terms.Where(term => term.Role == TermRole.Mass)]);
        }

        Size = Labels?.Length ?? bare.FirstOrDefault(term => term.IsSizeStated)?.Size ?? stiffness.Max(term => term.Size);
        foreach (WrittenTerm term in bare)
        {
            Check(term);
        }
    }

    public int Size { get; }

    public UnknownLabel[]? Labels { get; }

    public IReadOnlyList<string> Remarks => remarks;

    /// <summary>For each of the term's rows the shared one; null if they are the same.</summary>
    public int[]? PlacesOf(WrittenTerm term) =>
        rowOfLabel is null || term.Labels is null ? null : Array.ConvertAll(term.Labels, label => rowOfLabel[label]);

    public IEnumerable<int> Shared(WrittenTerm term, IEnumerable<int> own) =>
        PlacesOf(term) is { } places ? own.Select(row => places[row]) : own;

    /// <summary>A hash of the terms' places; empty if all keep their rows.</summary>
    public string Signature(IEnumerable<WrittenTerm> terms) => rowOfLabel is null
        ? ""
        : Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(terms.SelectMany(term => PlacesOf(term) ?? []).ToArray().AsSpan())));

    private void Check(WrittenTerm term)
    {
        if (term.Size > Size || (term.Size < Size && term.IsSizeStated))
        {
            string other = Labels is null ? $"another has {Size}" : $"the terms with nodes and components have {Size} together";
            throw term.Setting.Error($"this matrix has {term.Size} rows and {other}. All must be of one size.");
        }

        if (term.Size < Size)
        {
            remarks.Add(
                $"{term.Setting.Origin}: the file states no size, and its entries end at row {term.Size} of {Size}. The other rows are " +
                "taken as zero. If they should not be, the file is cut, or is another model's.");
        }

        if (Labels is not null)
        {
            remarks.Add(
                $"{term.Setting.Origin}: this matrix does not name its unknowns, as others do. Its rows are taken in their order, from " +
                $"{Labels[0]} to {Labels[^1]}.");
        }
    }

    /// <summary>Terms that were exported with different supports line up without complaint, into a model that nobody meant.</summary>
    private void RemarkOnOtherSupports(WrittenTerm[] stiffness, WrittenTerm[] mass)
    {
        const string Cure = "Check that the files are whole, and of one model with the same supports.";
        IEnumerable<UnknownLabel> In(WrittenTerm term) => term.Labels ?? Labels!;
        if (Labels!.Except(stiffness.SelectMany(In)).ToArray() is [var loose, ..] unstiffened)
        {
            remarks.Add(
                $"Some unknowns of the {(mass.Length > 0 ? "mass" : "model")} are in no term of the stiffness " +
                $"({unstiffened.Length} in all; the first is {loose}), so each adds the eigenvalue 0. {Cure}");
        }

        // A mass often lacks a whole component, such as a rotation, and the nodes inside elements.
        HashSet<int> components = [.. mass.SelectMany(In).Select(label => label.Component)];
        IEnumerable<UnknownLabel> inAll = stiffness.Select(In).Aggregate((some, others) => some.Intersect(others));
        UnknownLabel[] massless =
            [.. Labels!.Except(mass.SelectMany(In)).Except(inAll).Where(label => label.Node > 0 && components.Contains(label.Component))];
        if (massless.Length > 0)
        {
            remarks.Add(
                $"Some unknowns are in only some terms of the stiffness, and in none of the mass ({massless.Length} in all; the first is " +
                $"{massless[0]}). They are taken as free. {Cure}");
        }
    }
}
