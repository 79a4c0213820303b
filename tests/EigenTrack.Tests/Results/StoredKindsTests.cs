namespace EigenTrack.Tests.Results;

/// <summary>Results of format 4 as they were released: a rotor, load factors, a periodic cell and a loaded solid.</summary>
public class StoredKindsTests
{
    [Fact]
    public void A_rotor_has_its_whirls_and_its_critical_speed()
    {
        var result = TrackingResult.Load(Fixture("rotor"));

        Assert.Equal([Whirl.Backward, Whirl.Forward], result.Evaluate(3).OrderBy(value => value.Eigenvalue).Select(value => value.Whirl));
        Assert.Equal([1.0, 16], result.Modes(3).Select(mode => mode.Eigenvalue).Order(), (a, b) => Math.Abs(a - b) < 1e-10);
        Assert.Equal(Math.Sqrt(2), Assert.Single(result.Events, e => e.Kind == EventKind.Critical).Point[0], 1e-6);
    }

    [Fact]
    public void Load_factors_have_both_signs() => Assert.Equal(
        [-2, 1.25], TrackingResult.Load(Fixture("buckling")).Modes(0.8).Select(mode => mode.Eigenvalue), (a, b) => Math.Abs(a - b) < 1e-10);

    /// <summary>Four linear elements of the length h have λ = 6 (1 − cos θ) / (h² (2 + cos θ)), for the phase θ across each.</summary>
    [Fact]
    public void A_periodic_cell_has_its_path_and_its_complex_shapes()
    {
        var result = TrackingResult.Load(Fixture("periodic"));
        double cosine = Math.Cos(2.0 / 4), length = 1.2 / 4;

        Eigenmode mode = Assert.Single(result.Modes(2));

        Assert.Equal(6 * (1 - cosine) / (length * length * (2 + cosine)), mode.Eigenvalue, 1e-6);
        double PhaseAt(int unknown) => Math.Atan2(mode.ImaginaryShape![unknown], mode.Shape[unknown]);
        Assert.Equal(cosine, Math.Cos(PhaseAt(2) - PhaseAt(1)), 1e-6);
        Assert.Equal(["A", "B"], result.BandPath.Select(vertex => vertex.Name));
    }

    [Fact]
    public void A_loaded_solid_agrees_with_a_full_solve()
    {
        double solved = Eigenproblem.FromFile(Fixture("loaded.toml")).Solve([1.03])[0].Eigenvalue;

        Assert.Equal(solved, TrackingResult.Load(Fixture("loaded")).Evaluate(1.03)[0].Eigenvalue, 1e-6 * solved);
    }

    private static string Fixture(string name) => Path.Combine(Cli.Repository, "tests", "fixtures", "format-4", name);
}
