using BenchmarkDotNet.Running;
using EigenTrack.Benchmarks;

switch (args)
{
    case ["kernels"]:
        BenchmarkRunner.Run<Kernels>();
        return 0;
    case ["size"]:
        Growth.Measure((256, 2, 10), (512, 2, 10), (1000, 2, 10), (32, 3, 10), (64, 3, 10));
        return 0;
    case ["modes"]:
        Growth.Measure((256, 2, 10), (256, 2, 100), (256, 2, 500));
        return 0;
    case ["grid", var side, var dimension, var modes]:
        Growth.Measure((int.Parse(side, null), int.Parse(dimension, null), int.Parse(modes, null)));
        return 0;
    default:
        Console.Error.WriteLine("Give one of: kernels | size | modes | grid SIDE DIMENSION MODES");
        return 2;
}
