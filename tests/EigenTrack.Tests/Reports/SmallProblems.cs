namespace EigenTrack.Tests.Reports;

/// <summary>Problems whose answers are known, and that run in a moment.</summary>
internal static class SmallProblems
{
    /// <summary>λ = 1 + μ with the shape (1, 0), and λ = 2 − μ with (0, ½). They cross at μ = ½.</summary>
    public const string CrossingWithMass = """
        [parameters]
        mu = [0, 1]
        [spectrum]
        window = [0, 5]
        [model]
        type = "matrices"
        stiffness = [{ entries = [["1+mu", 0], [0, "8-4*mu"]] }]
        mass = [{ entries = [[1, 0], [0, 4]] }]

        """;

    /// <summary>On [0, length] × [0, 1], the two lowest shapes are sin(mπx / length) sin(πy) for m = 1 and 2.</summary>
    public const string Membrane = """
        [parameters]
        length = [1.5, 2]
        [spectrum]
        lowest = 2
        [model]
        type = "diffusion"
        mesh = { box = [1, 1], cells = [8, 8] }
        diffusion = 1
        fixed = "all"
        map = ["length*x", "y"]

        """;

    /// <summary>The two sheets meet in a cone at (0.1, 0.2).</summary>
    public const string Cone = """
        [parameters]
        a = [-1, 1]
        b = [-1, 1]
        [spectrum]
        window = [0, 9]
        [model]
        type = "matrices"
        stiffness = [{ entries = [["4+(a-0.1)", "b-0.2"], ["b-0.2", "4-(a-0.1)"]] }]

        """;

    /// <summary>Runs the problem, and returns the result folder.</summary>
    public static string Run(this Scratch scratch, string problem, params string[] flags)
    {
        Cli.Call(["run", scratch.Write("problem.toml", problem), "--out", scratch.PathOf("out"), .. flags]).Expect();
        return scratch.PathOf("out");
    }
}
