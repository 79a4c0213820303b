using BenchmarkDotNet.Running;
using EigenTrack.Benchmarks;

OrderedDictionary<string, Action> parts = new()
{
    ["kernels"] = () => BenchmarkRunner.Run<Kernels>(),
    ["scipy"] = () => BesideScipy.Measure(
        ("solve", 32, 2, 1), ("sweep", 32, 2, 129), ("solve", 256, 2, 8), ("solve", 32, 3, 8), ("sweep", 256, 2, 129)),
    ["size"] = () => Growth.Measure((316, 2, 10), (1000, 2, 10), (30, 3, 10), (65, 3, 10)),
    ["modes"] = () => Growth.Measure((256, 2, 10), (256, 2, 100), (256, 2, 500)),
    ["parameters"] = () => WholeRuns.Measure(((int[])[1, 2, 3, 4, 6, 8, 10]).Select(WholeRuns.RandomField)),
    ["large"] = () => WholeRuns.Measure(WholeRuns.Block("21, 16, 12"), WholeRuns.Square(501), WholeRuns.Block("29, 23, 18")),
};
if (args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these, or none for all: {string.Join(", ", parts.Keys)}");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. parts.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    parts[name]();
}

return 0;
