using EigenTrack.Formats.MatrixFiles.Entries;
using EigenTrack.Formulas;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a term's <c>entries</c>. Its numbers make one matrix, and each distinct formula another.</summary>
internal static class InlineEntries
{
    /// <param name="term">The term, which has that key.</param>
    /// <param name="sum">The list that it is in.</param>
    /// <param name="factor">Its factor, if it has one.</param>
    /// <param name="symmetry">What the table's sum must have.</param>
    /// <param name="section">Its model.</param>
    public static WrittenTerm[] Read(Setting term, Setting sum, Formula? factor, Symmetry symmetry, ModelSection section)
    {
        Formula[][] rows = SymmetricTable.ReadSquare(term["entries"], section.Scope);
        if (symmetry != Symmetry.General && SymmetricTable.Fault(rows, section.Box, isSkew: symmetry == Symmetry.Skew) is { } fault)
        {
            // Another table may be its mirror image, which the sum will tell.
            bool hasCompany = sum.List.Count(other => other.Find("entries") is not null && other.Find("phase") is null) > 1;
            symmetry = hasCompany ? Symmetry.General : throw term["entries"].Error(fault);
        }

        OrderedDictionary<string, WrittenTerm> parts = [];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < (symmetry == Symmetry.General ? rows.Length : i + 1); j++)
            {
                Formula entry = rows[i][j];
                double weight = entry.DependsOnParameters ? 1 : entry.Evaluate([]);
                if (!double.IsFinite(weight))
                {
                    throw term.Error($"\"{entry.Text}\" has no finite value.");
                }

                if (weight == 0 && i != j)
                {
                    continue;
                }

                string key = entry.DependsOnParameters ? entry.Text : "";
                if (!parts.TryGetValue(key, out WrittenTerm? part))
                {
                    var matrix = new FileMatrix(term.Error) { Symmetry = symmetry };
                    matrix.SetSize(rows.Length, rows.Length);
                    parts.Add(key, part = new WrittenTerm(term, term.Origin, FactorOf(entry, factor), matrix));
                }

                part.Matrix.Add(i, j, weight);
            }
        }

        return [.. parts.Values];
    }

    /// <summary>The term's own factor, times the entry if that is no number.</summary>
    private static Formula FactorOf(Formula entry, Formula? factor)
    {
        if (!entry.DependsOnParameters)
        {
            return factor ?? Formula.Constant(1);
        }

        return factor is null ? entry : entry.Rewritten($"({factor.Text})*({entry.Text})");
    }
}
