using BenchmarkDotNet.Running;
using EigenTrack.Benchmarks;

OrderedDictionary<string, Action> parts = new()
{
    ["kernels"] = () => BenchmarkRunner.Run<Kernels>(),
    ["scipy"] = () => BesideScipy.Measure(
        ("solve", 32, 2, 1), ("sweep", 32, 2, 129), ("solve", 256, 2, 8), ("solve", 32, 3, 8), ("sweep", 256, 2, 129)),
    ["size"] = () => Growth.Measure((316, 2, 10), (1000, 2, 10), (30, 3, 10), (65, 3, 10)),
    ["modes"] = () => Growth.Measure((256, 2, 10), (256, 2, 100), (256, 2, 500)),
    ["parameters"] = () => BesideFullSolves.Measure(((int[])[1, 2, 3, 5, 10, 20]).Select(WholeRuns.RandomField)),
    ["depth"] = () => BesideFullSolves.Measure(((int[])[100, 300, 1000, 5000]).Select(HardJobs.Deep)),
    ["many"] = () => BesideFullSolves.Measure(((int[])[10, 100, 500]).Select(HardJobs.Many)),
    ["hard"] = MeasureHardJobs,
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

static void MeasureHardJobs()
{
    DirectoryInfo folder = Directory.CreateTempSubdirectory();
    BesideFullSolves.Measure(HardJobs.Cavity(200, folder.FullName), HardJobs.MovingMass(), HardJobs.TaperedSolid());
    folder.Delete(recursive: true);
}
