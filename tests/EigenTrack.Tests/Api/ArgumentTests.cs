namespace EigenTrack.Tests.Api;

public sealed class ArgumentTests
{
    private static readonly PencilMatrix One = PencilMatrix.FromDense(new double[,] { { 1 } });

    private static readonly Dictionary<string, Action> Mistakes = new()
    {
        ["symmetric"] = () => PencilMatrix.FromDense(new double[,] { { 1, 2 }, { 3, 1 } }),
        ["square"] = () => PencilMatrix.FromDense(new double[2, 3]),
        ["finite"] = () => PencilMatrix.FromDense(new[,] { { double.NaN } }),
        ["count from 0"] = () => PencilMatrix.FromEntries(2, [2], [2], [1]),
        ["range of mu"] = () => Eigenproblem.FromMatrices([new("mu", 1, 0)], Spectrum.Lowest(1), [new(One)]),
        ["ascending window"] = () => Eigenproblem.FromMatrices([new("mu", 0, 1)], Spectrum.Window(2, 1), [new(One)]),
        ["nu"] = () => Problem(new(One, "nu")),
        ["size"] = () => Problem(new(One), new PencilTerm(PencilMatrix.FromDense(new double[2, 2]))),
        ["outside"] = () => Problem(new(One)).Solve([1.5]),
        ["one value for each"] = () => Problem(new(One)).Solve([0.5, 0.5]),
    };

    public static TheoryData<string> Words => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Words))]
    public void A_callers_mistake_is_named(string word) => Assert.Contains(word, Assert.Throws<InputException>(Mistakes[word]).Message);

    [Fact]
    public void One_triangle_and_both_give_the_same_matrix()
    {
        var lower = PencilMatrix.FromEntries(2, [0, 1, 1], [0, 0, 1], [2, -1, 2]);
        var both = PencilMatrix.FromEntries(2, [0, 1, 0, 1], [0, 0, 1, 1], [2, -1, -1, 2]);

        Assert.All([lower, both], matrix => Assert.Equal(1, Problem(new(matrix)).Solve([0])[0].Eigenvalue, 1e-12));
    }

    private static Eigenproblem Problem(PencilTerm first, params PencilTerm[] others) =>
        Eigenproblem.FromMatrices([new("mu", 0, 1)], Spectrum.Lowest(1), [first, .. others]);
}
