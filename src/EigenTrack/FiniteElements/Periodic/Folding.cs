using System.Numerics;
using System.Runtime.CompilerServices;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements.Periodic;

/// <summary>
/// Takes a matrix T on the whole space to Pᴴ T P on a <see cref="PeriodicSpace"/>. An entry whose column is at the offset d from its row
/// is multiplied by e^{i d·φ}, so Pᴴ T P = C₀ + Σ cos(d · φ) C_d + sin(d · φ) iS_d exactly, over a few directions d.
/// </summary>
internal sealed class Folding
{
    private readonly PeriodicSpace space;
    private readonly SparsePattern undoubled;
    private readonly Harmonic constant = new(Formula.Constant(1), []);
    private readonly OrderedDictionary<Offset, (Harmonic Cosine, Harmonic Sine)> directions = [];

    public Folding(PeriodicSpace space)
    {
        this.space = space;
        undoubled = FoldedPattern(space);
        Pattern = space.Scalars.AreComplex ? HermitianMatrix.Doubled(undoubled) : undoubled;
        LinkEntries();
        Harmonics = [constant, .. directions.Values.SelectMany(both => new[] { both.Cosine, both.Sine })];
    }

    /// <summary>That of the folded matrices, which are doubled if they are complex.</summary>
    public SparsePattern Pattern { get; }

    /// <summary>The constant one comes first.</summary>
    public Harmonic[] Harmonics { get; }

    /// <summary>Pᴴ T P at a point.</summary>
    public SymmetricMatrix At(ParameterPoint point, SymmetricMatrix matrix)
    {
        HermitianMatrix sum = Zero();
        foreach (Harmonic harmonic in Harmonics)
        {
            harmonic.AddTo(sum, harmonic.Factor.Evaluate(point.Values), matrix.Values);
        }

        return Stored(sum);
    }

    /// <summary>The matrix that a harmonic's factor multiplies. Null if it is zero, unless the harmonic is the constant one.</summary>
    public SymmetricMatrix? Part(Harmonic harmonic, SymmetricMatrix matrix)
    {
        HermitianMatrix part = Zero();
        harmonic.AddTo(part, 1, matrix.Values);
        return harmonic != constant && harmonic.Vanishes(part, matrix) ? null : Stored(part);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparsePattern FoldedPattern(PeriodicSpace space)
    {
        SparsePattern whole = space.Whole.Pattern;
        int[] rows = new int[whole.Count], columns = new int[whole.Count];
        for (int column = 0; column < whole.Size; column++)
        {
            for (int entry = whole.ColumnStarts[column]; entry < whole.ColumnStarts[column + 1]; entry++)
            {
                // What is fixed is left at (0, 0), which every pattern has.
                if (space.Folded[whole.Rows[entry]] >= 0 && space.Folded[column] >= 0)
                {
                    (rows[entry], columns[entry]) = (space.Folded[whole.Rows[entry]], space.Folded[column]);
                }
            }
        }

        return SymmetricMatrix.FromEntries(space.Size, rows, columns, new double[whole.Count]).Pattern;
    }

    private HermitianMatrix Zero() => new(new SymmetricMatrix(undoubled, new double[undoubled.Count]), new double[undoubled.Count]);

    private SymmetricMatrix Stored(HermitianMatrix matrix) => space.Scalars.AreComplex ? matrix.DoubledOn(Pattern) : matrix.Real;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkEntries()
    {
        SparsePattern whole = space.Whole.Pattern;
        constant.Links.Capacity = whole.Count;
        for (int column = 0; column < whole.Size; column++)
        {
            for (int entry = whole.ColumnStarts[column]; entry < whole.ColumnStarts[column + 1]; entry++)
            {
                // Of an entry and its mirror image, the one is taken that folds into the lower triangle.
                int row = whole.Rows[entry];
                var (i, j) = space.Folded[row] >= space.Folded[column] ? (row, column) : (column, row);
                if (space.Folded[j] >= 0)
                {
                    int start = undoubled.ColumnStarts[space.Folded[j]], end = undoubled.ColumnStarts[space.Folded[j] + 1];
                    Add(new Link(entry, i, j, Array.BinarySearch(undoubled.Rows, start, end - start, space.Folded[i]), Complex.One));
                }
            }
        }
    }

    private void Add(Link link)
    {
        // Where a node couples to its own image, the entry and its mirror image meet on the diagonal.
        bool meetsMirror = link.Row != link.Column && space.Folded[link.Row] == space.Folded[link.Column];
        void AddTo(Harmonic harmonic, Complex weight) =>
            harmonic.Links.Add(link with { Weight = meetsMirror ? 2 * weight.Real : weight });

        Offset ofRow = space.OffsetOf(link.Row), ofColumn = space.OffsetOf(link.Column);
        if (ofRow == ofColumn)
        {
            AddTo(constant, Complex.One);
            return;
        }

        Offset way = ofColumn - ofRow, varying = space.Phases.Varying(way);
        Complex factor = space.Phases.ConstantFactor(way);
        if (varying.IsZero)
        {
            AddTo(constant, factor);
            return;
        }

        var (cosine, sine) = HarmonicsOf(varying.Sign * varying);
        AddTo(cosine, factor);
        AddTo(sine, varying.Sign * Complex.ImaginaryOne * factor);
    }

    private (Harmonic Cosine, Harmonic Sine) HarmonicsOf(Offset direction)
    {
        if (!directions.TryGetValue(direction, out var both))
        {
            Formula phase = space.Phases.Of(direction);
            both = (new Harmonic(phase.Rewritten($"cos({phase.Text})"), []), new Harmonic(phase.Rewritten($"sin({phase.Text})"), []));
            directions.Add(direction, both);
        }

        return both;
    }
}
