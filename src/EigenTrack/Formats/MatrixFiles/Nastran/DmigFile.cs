using System.Text;
using EigenTrack.Formats.MatrixFiles.Entries;
using EigenTrack.Formats.MatrixFiles.Fortran;
using EigenTrack.Sparse;

namespace EigenTrack.Formats.MatrixFiles.Nastran;

/// <summary>
/// Reads the matrices in Nastran's DMIG cards, which may lie in any order among other cards. A header has the fields "name, 0, form, type"
/// and "-, polar, -, columns". A column has "name, grid, component, -", and then "grid, component, a, b" for each entry.
/// </summary>
internal static class DmigFile
{
    private const int Square = 1, Rectangular = 2, Symmetric = 6, NumberedColumns = 9;
    private const int MostComponent = 6;
    private const long MostGrid = 1L << 52;

    /// <summary>The cards may come after a whole model, so a text is searched to its end.</summary>
    public static bool Recognises(FileStart start)
    {
        if (start.Bytes.Contains((byte)0))
        {
            return false;
        }

        using var text = new WordReader(start.Path);
        while (text.NextLine())
        {
            if (DmigCards.IsKeyword(text.Rest))
            {
                return true;
            }
        }

        return false;
    }

    public static FileMatrix? Read(MatrixRequest request)
    {
        if (FindHeader(request) is not { } header)
        {
            return null;
        }

        using var text = new WordReader(request.Path);
        FileMatrix matrix = header.Form is Square or Symmetric ? ReadSquare(text, header) : ReadRectangular(text, header);
        return matrix.Rows > 0 ? matrix : throw new InputException(
            $"{request.Path}: the matrix {header.Name} has no entries. Leave it out or, if an INCLUDE holds them, copy them here.");
    }

    private static Header? FindHeader(MatrixRequest request)
    {
        using var text = new WordReader(request.Path);
        var cards = new DmigCards(text);
        Header? found = null;
        while (cards.NextCard())
        {
            if (IsHeader(text, cards) && request.Takes(NameOf(cards)))
            {
                found = ReadHeader(text, cards);
            }
        }

        return found;
    }

    private static bool IsHeader(WordReader text, DmigCards cards) => text.Integer(cards[1], 0, MostGrid) == 0;

    private static string NameOf(DmigCards cards) => Encoding.Latin1.GetString(cards[0]).ToUpperInvariant();

    private static Header ReadHeader(WordReader text, DmigCards cards)
    {
        var header = new Header(NameOf(cards), (int)text.Integer(cards[2], 0, int.MaxValue), IsComplex: Optional(text, cards[3], 4) > 2);
        if (header.Form is not (Square or Rectangular or Symmetric or NumberedColumns))
        {
            throw text.Error($"{header.Name} has the form {header.Form}. A DMIG is square (1), symmetric (6) or rectangular (2 or 9).");
        }

        return cards.NextGroup()
            ? header with { IsPolar = Optional(text, cards[1], int.MaxValue) > 0, Columns = Optional(text, cards[3], int.MaxValue) }
            : header;
    }

    private static FileMatrix ReadSquare(WordReader text, Header header)
    {
        var entries = new LabelledEntries(text.Error);
        ReadEntries(text, header, entries.Add);
        return entries.ToMatrix(header.Form == Symmetric ? Symmetry.Symmetric : Symmetry.General);
    }

    /// <summary>A first pass finds the labels, whose order is that of the rows and the columns. Only the rows keep theirs.</summary>
    private static FileMatrix ReadRectangular(WordReader text, Header header)
    {
        SortedSet<UnknownLabel> rows = new(UnknownLabel.Order), columns = new(UnknownLabel.Order);
        using (var firstPass = new WordReader(text.Path))
        {
            ReadEntries(firstPass, header, (row, column, _, _) => _ = rows.Add(row) | columns.Add(column));
        }

        // Where the columns are counted, a column's grid is its number, and those that are zero keep their places.
        bool isNumbered = header.Form == NumberedColumns && columns.Max.Node <= header.Columns
            && columns.DistinctBy(column => column.Node).Count() == columns.Count;
        Dictionary<UnknownLabel, int> rowOf = Places(rows), columnOf = Places(columns);
        var matrix = new FileMatrix(text.Error) { Labels = [.. rows], HasOtherColumns = !rows.SetEquals(columns) };
        matrix.SetSize(rows.Count, isNumbered ? header.Columns : columns.Count);
        ReadEntries(text, header, (row, column, a, b) => matrix.Add(rowOf[row], isNumbered ? column.Node - 1 : columnOf[column], a, b));
        return matrix;
    }

    private static Dictionary<UnknownLabel, int> Places(IEnumerable<UnknownLabel> labels) =>
        labels.Index().ToDictionary(label => label.Item, label => label.Index);

    private static void ReadEntries(WordReader text, Header header, Action<UnknownLabel, UnknownLabel, double, double> add)
    {
        var cards = new DmigCards(text);
        while (cards.NextCard())
        {
            if (NameOf(cards) != header.Name || IsHeader(text, cards))
            {
                continue;
            }

            UnknownLabel column = Label(text, cards[1], cards[2]);
            if (!cards[3].IsEmpty)
            {
                throw text.Error("a column's card needs a blank field after its grid and component. Mend the card.");
            }

            while (cards.NextGroup())
            {
                if (!(cards[0].IsEmpty && cards[1].IsEmpty && cards[2].IsEmpty && cards[3].IsEmpty))
                {
                    (double real, double imaginary) = Value(text, header, cards);
                    add(Label(text, cards[0], cards[1]), column, real, imaginary);
                }
            }
        }
    }

    /// <summary>A scalar point has the component 0.</summary>
    private static UnknownLabel Label(WordReader text, ReadOnlySpan<byte> grid, ReadOnlySpan<byte> component) =>
        new(text.Integer(grid, 1, MostGrid), Optional(text, component, MostComponent));

    /// <summary>A polar value is an amplitude and a phase in degrees.</summary>
    private static (double Real, double Imaginary) Value(WordReader text, Header header, DmigCards cards)
    {
        ReadOnlySpan<byte> first = cards[2], second = cards[3];
        double a = FortranNumber.Read(first, text), b = second.IsEmpty ? 0 : FortranNumber.Read(second, text);

        // A lone 0 is no value, but the last digit of one that is too long for its field.
        if (!header.IsComplex && !second.IsEmpty && (b != 0 || !second.Contains((byte)'.')))
        {
            throw text.Error($"{header.Name} is real, but this entry fills a second field. Mend the entry, or the header's type.");
        }

        return header.IsPolar ? (a * double.CosPi(b / 180), a * double.SinPi(b / 180)) : (a, b);
    }

    private static int Optional(WordReader text, ReadOnlySpan<byte> field, int most) =>
        field.IsEmpty ? 0 : (int)text.Integer(field, 0, most);

    private sealed record Header(string Name, int Form, bool IsComplex, bool IsPolar = false, int Columns = 0);
}
