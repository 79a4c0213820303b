using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Shapes;
using EigenTrack.Tests.Studies;
using EigenTrack.Tests.Surrogates;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Guarded.Atlas;
using EigenTrack.Tracking.Guarded.Tracker;
using MathNet.Numerics.LinearAlgebra;

namespace EigenTrack.Tests.Tracking.Guarded.Atlas;

/// <summary>
/// A mode that is in the window only on a thin strip inside one cell, and too far above it at the lattice's points to be followed.
/// </summary>
public class AtlasTests
{
    private const double Strip = 0.39;
    private const string Dip = "3000-2970*exp(-((p-0.5625)/0.05)^20-((q-0.39)/1e-4)^2)";

    [Fact]
    public void A_sample_with_a_mode_that_the_grid_lacks_joins_the_grid() =>
        Assert.Empty(Track(landmarks: [], samples: [new(0.535, Strip)]).At(new(0.535, Strip)).Unlabelled);

    [Fact]
    public void A_mode_that_the_nearest_anchor_does_not_know_gets_its_label_from_another()
    {
        BranchAtlas atlas = Track(landmarks: [new(0.535, Strip)], samples: []);
        int Absorber(double p)
        {
            LabelledModes at = atlas.At(new(p, Strip));
            return at.Branches[Array.FindIndex(at.Snapshot.Values, value => Math.Abs(value - 30) < 0.1)];
        }

        Assert.NotEqual(0, Absorber(0.535));
        Assert.Equal(Absorber(0.535), Absorber(0.59));
    }

    [Fact]
    public void A_walk_through_shapes_that_are_noise_ends()
    {
        // Every twelfth row has mass, and a stiffness so small that the reduced model cannot hold its digits.
        static double Tridiagonal(int i, int j, double diagonal, double beside) => i == j ? diagonal : Math.Abs(i - j) == 1 ? beside : 0;
        var stiffness = CreateMatrix.Dense(60, 60, (i, j) => i % 12 == 0 || j % 12 == 0
            ? Tridiagonal(i, j, 1e-20, 0)
            : Tridiagonal(i, j, 2e11, -1e11));
        var mass = CreateMatrix.Dense(60, 60, (i, j) => Tridiagonal(i, j, 4, 1));
        var outcome = new Family([new("mu", 0.5, 2)], Spectrum.Window(0, 4e9), [(stiffness, "mu")], [(mass, "1")]).Bench().Run();

        Assert.Equal((false, Trust.Doubtful), (outcome.Certified, outcome.Surrogate.Check(new(1.3)).Trust));
        Assert.Empty(outcome.Gaps!);
    }

    private static BranchAtlas Track(ParameterPoint[] landmarks, ParameterPoint[] samples)
    {
        Family family = Kinds.WithAbsorber([new("p", 0, 1), new("q", 0, 1)], Dip, coupling: 0, centre: []);

        // The basis holds more of the string's modes than are followed, so that the absorber can rise above them.
        var model = new Construction(family with { Spectrum = Spectrum.Window(0, 1000) }, [0.535, Strip]).Model;
        model = model with { Window = model.Window with { Spectrum = family.Spectrum, Typical = 100 } };
        var source = new ShapeSource(
            new RitzCheapModel(LocalModels.WithoutCells(model)), UsualCount: 6, WatchesAll: false, ClusterTolerance: 1e-3);
        var tracker = new GuardedTracker(source, new TrackingOptions(), Workers.One);
        tracker.Explore(landmarks);
        return tracker.Conclude(samples).Atlas;
    }
}
