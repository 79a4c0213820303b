using System.Globalization;
using EigenTrack.Formulas;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>
/// The user's terms of one matrix, which must add up to a Hermitian one. Terms that are not Hermitian alone may be so together, which is
/// known for the whole box if their factors are written as multiples of one formula.
/// </summary>
internal sealed class HermitianSum
{
    /// <summary>A smaller sine or cosine comes from a rounded multiple of π / 2, and must not make a real problem complex.</summary>
    private const double RoundedZero = 1e-14;

    private readonly IReadOnlyList<SquareTerm> terms;

    /// <summary>The groups of terms that are not Hermitian even together, with their sums.</summary>
    private readonly List<(int[] Members, SquareMatrix Sum)> faulty = [];

    public HermitianSum(IReadOnlyList<SquareTerm> terms)
    {
        this.terms = terms;
        foreach (var group in Enumerable.Range(0, terms.Count)
            .Where(q => terms[q].Phase is null && terms[q].Matrix.FirstUnmirrored() is not null)
            .GroupBy(q => Multiple.Of(terms[q].Factor).Formula))
        {
            int[] members = [.. group];
            SquareMatrix sum = members is [int alone] ? terms[alone].Matrix : SquareMatrix.Combine(
                Array.ConvertAll(members, q => Multiple.Of(terms[q].Factor).Number), Array.ConvertAll(members, q => terms[q].Matrix));
            if (members.Length == 1 || sum.FirstUnmirrored() is not null)
            {
                faulty.Add((members, sum));
            }
        }
    }

    /// <summary>The groups of terms, each with one formula, that keep the sum from being Hermitian, unless some rows are excused.</summary>
    public IEnumerable<int[]> Unmirrored => faulty.Select(group => group.Members);

    /// <summary>The same sum, of Hermitian matrices with real factors. There is at least one.</summary>
    /// <param name="refusal">What is thrown for the term, row and column which show that the sum is not Hermitian.</param>
    /// <param name="isExcused">The rows and columns in which it need not be.</param>
    public MatrixTerm[] Terms(Func<int, int, int, Exception> refusal, Predicate<int>? isExcused = null)
    {
        foreach ((int[] members, SquareMatrix sum) in faulty)
        {
            if (sum.FirstUnmirrored(isExcused) is var (row, column))
            {
                throw refusal(members.MaxBy(q => terms[q].Matrix.Defect(row, column)), row, column);
            }
        }

        MatrixTerm[] all =
        [
            .. terms.Where(term => term.Phase is null).Select(term => new MatrixTerm(term.Factor, term.Matrix.Hermitian)),
            .. terms.Where(term => term.Phase is not null).SelectMany(Turned).GroupBy(term => term.Factor.Text)
                .Select(Merged).Where(term => !term.Matrix.IsZero),
        ];
        return all.Length > 0 || terms.Count == 0 ? all : [new(Formula.Constant(1), HermitianMatrix.Zero(terms[0].Matrix.Pattern))];
    }

    /// <summary>For T = H + iN, e^{iφ} T + e^{−iφ} Tᴴ is cos φ · 2H − sin φ · 2N.</summary>
    private static MatrixTerm[] Turned(SquareTerm term)
    {
        (Formula factor, Formula phase) = (term.Factor, term.Phase!);
        HermitianMatrix even = term.Matrix.Hermitian.Times(2), odd = term.Matrix.Rest?.Times(-2) ?? HermitianMatrix.Zero(even.Pattern);
        if (phase.DependsOnParameters)
        {
            string times = factor.Text == "1" ? "" : $"({factor.Text})*";
            return [new(phase.Rewritten($"{times}cos({phase.Text})"), even), new(phase.Rewritten($"{times}sin({phase.Text})"), odd)];
        }

        double angle = phase.Evaluate([]);
        if (!double.IsFinite(angle))
        {
            throw new InputException($"{phase.Origin}: \"{phase.Text}\" has no finite value.");
        }

        static double Exact(double value) => Math.Abs(value) < RoundedZero ? 0 : value;
        return [new(factor, HermitianMatrix.Combine([Exact(Math.Cos(angle)), Exact(Math.Sin(angle))], [even, odd]))];
    }

    private static MatrixTerm Merged(IEnumerable<MatrixTerm> alike) =>
        new(alike.First().Factor, HermitianMatrix.Combine([.. alike.Select(_ => 1.0)], [.. alike.Select(term => term.Matrix)]).Narrowed());

    /// <summary>A factor as number × formula, as far as its text shows that: −2 and "sin(k)" for "-2 * sin(k)".</summary>
    private sealed record Multiple(double Number, string Formula)
    {
        public static Multiple Of(Formula factor)
        {
            if (!factor.DependsOnParameters)
            {
                return new(factor.Evaluate([]), "");
            }

            string text = string.Concat(factor.Text.Where(letter => !char.IsWhiteSpace(letter)));
            Multiple split = text.Split('*', 2) is [[.., (>= '0' and <= '9') or '.'] first, var rest]
                && double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? new(number, rest)
                : text is ['-', .. var negated] ? new(-1, negated) : new(1, text);
            return IsSum(split.Formula) ? new(1, text) : split;
        }

        private static bool IsSum(string text)
        {
            int depth = 0;
            foreach (char letter in text)
            {
                depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
                if (depth == 0 && letter is '+' or '-')
                {
                    return true;
                }
            }

            return false;
        }
    }
}
