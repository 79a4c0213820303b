using System.Runtime.CompilerServices;
using EigenTrack.Formats.MatrixFiles.Entries;
using EigenTrack.Sparse;

namespace EigenTrack.Formats.MatrixFiles.Ansys;

/// <summary>
/// Reads Ansys's assembled matrices. The first records are the header of all Ansys's files, this file's own, the components in use and the
/// nodes' numbers. The header points to the matrices, and to two records on the unknowns: how many each node has, and their components,
/// which are negated at supports.
/// </summary>
internal static class AnsysFullFile
{
    /// <summary>The first item of the common header tells the kind of file.</summary>
    private const int FullKind = 4;

    /// <summary>A record of 100 integers.</summary>
    public static bool Recognises(FileStart start) => start.Bytes is [100, 0, 0, 0, 0, 0, 0, 0x80, ..];

    public static FileMatrix? Read(MatrixRequest request)
    {
        using Stream stream = UserFile.OpenSeekable(request.Path);
        var records = new AnsysRecords(stream, request.Path);
        if (records.Integers() is not [FullKind, ..])
        {
            throw new InputException($"{request.Path}: this Ansys file is no .full file. Use that one, or export the matrices with HBMAT.");
        }

        var header = new AnsysFullHeader(records.Integers());
        if (header.Obstacle is { } obstacle)
        {
            throw new InputException($"{request.Path}: this Ansys file cannot be used, as {obstacle}");
        }

        if (header.Matrices.Where(place => request.Takes(place.Name)).ToArray() is not [var wanted])
        {
            return null;
        }

        var matrix = new FileMatrix(records.Error) { Symmetry = Symmetry.Symmetric, IsAlwaysReal = true };
        matrix.SetSize(header.Equations, header.Equations, wanted.Entries);
        ReadUnknowns(records, header, matrix);
        records.Seek(wanted.Pointer);
        if (wanted.IsLumped)
        {
            ReadDiagonal(records, matrix);
        }
        else
        {
            ReadTriangle(records, matrix, wanted.Entries);
        }

        return matrix;
    }

    private static void ReadUnknowns(AnsysRecords records, AnsysFullHeader header, FileMatrix matrix)
    {
        int[] inUse = records.Integers(), nodes = records.Integers();
        records.Seek(header.UnknownsPointer);
        int[] counts = records.Integers(), components = records.Integers();
        if (components.Length != matrix.Rows || counts.Any(count => count < 0) || counts.Sum(count => (long)count) != matrix.Rows)
        {
            throw records.Damaged("the nodes' unknowns do not add up to the equations");
        }

        matrix.Supports.AddRange(Enumerable.Range(0, matrix.Rows).Where(row => components[row] < 0));
        if (matrix.Rows - matrix.Supports.Count != header.ActiveEquations)
        {
            throw records.Error("Ansys has removed equations that are no supports. Export the matrices with HBMAT, which does so too.");
        }

        components = ByAnsysNumber(records, components, inUse);
        List<UnknownLabel> labels = [];
        for (int place = 0; place < counts.Length; place++)
        {
            // Nodes that the solver has added have no numbers, and are given negative ones.
            long node = place < nodes.Length ? nodes[place] : -place;
            labels.AddRange(components.Skip(labels.Count).Take(counts[place]).Select(component => new UnknownLabel(node, component)));
        }

        matrix.Labels = labels.Distinct().Count() == labels.Count ? [.. labels] : throw records.Damaged("two rows have the same label");
    }

    /// <summary>The components are Ansys's numbers if they are all in use. Otherwise they can only be places among those in use.</summary>
    private static int[] ByAnsysNumber(AnsysRecords records, int[] signed, int[] inUse)
    {
        int[] components = Array.ConvertAll(signed, component => component < 0 ? -component : component);
        return components.Except(inUse).Any() ? Array.ConvertAll(components, AtPlace) : components;

        int AtPlace(int place) => place > 0 && place <= inUse.Length ? inUse[place - 1] : throw records.Damaged("a component is unknown");
    }

    private static void ReadDiagonal(AnsysRecords records, FileMatrix matrix)
    {
        double[] diagonal = records.Reals();
        if (diagonal.Length != matrix.Rows)
        {
            throw records.Damaged("the lumped mass has not one value for each equation");
        }

        for (int row = 0; row < matrix.Rows; row++)
        {
            matrix.Add(row, row, diagonal[row]);
        }
    }

    /// <summary>Each equation has a record of indices, from 1, and a record of their values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadTriangle(AnsysRecords records, FileMatrix matrix, long entries)
    {
        for (int column = 0; column < matrix.Columns; column++)
        {
            int[] rows = records.Integers();
            double[] values = records.Reals();
            if (values.Length != rows.Length)
            {
                throw records.Damaged($"equation {column + 1} has not one real value for each index");
            }

            for (int k = 0; k < rows.Length; k++)
            {
                matrix.Add(rows[k] - 1L, column, values[k]);
            }
        }

        if (matrix.Real.Count != entries)
        {
            throw records.Damaged($"the matrix has {matrix.Real.Count} entries where the header states {entries}");
        }
    }
}
