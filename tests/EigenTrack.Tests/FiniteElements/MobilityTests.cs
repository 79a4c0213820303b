using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Meshes;

namespace EigenTrack.Tests.FiniteElements;

public sealed class MobilityTests
{
    /// <summary>Two squares that share the vertex 2, and a third apart from them.</summary>
    private static readonly double[][] Vertices =
    [
        [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [2, 1, 0], [2, 2, 0], [1, 2, 0], [5, 0, 0], [6, 0, 0], [6, 1, 0], [5, 1, 0],
    ];

    private static readonly int[][] Squares = [[0, 1, 2, 3], [2, 4, 5, 6], [7, 8, 9, 10]];

    [Theory]
    [InlineData(2, "where pieces meet", 0, 1)]
    [InlineData(2, null, 0, 4)]
    [InlineData(2, "free to turn", 0, 5)]
    [InlineData(3, "a piece of it, is free to move along x and y", 0, 4)]
    [InlineData(3, null, 0, 4, 7, 9)]
    public void An_arch_of_three_hinges_stands_unless_they_are_in_line(int squares, string? motion, params int[] pins) =>
        AssertMotion(motion, new Mesh(Vertices, [.. Squares[..squares].Select(square => new Cell(CellShape.Quadrilateral, square))]), pins);

    /// <summary>A needle's first vertices are at one end, its last at the other.</summary>
    [Theory]
    [InlineData(null, 0, 2, 4)]
    [InlineData("free to turn", 0, 2)]
    [InlineData("free to turn", 0, 7)]
    public void A_needle_is_held_by_three_corners_of_one_end_and_turns_about_two(string? motion, params int[] pins) =>
        AssertMotion(motion, BoxMesh.Of([1e3, 0.1, 0.1], [1, 1, 1]), pins);

    private static void AssertMotion(string? expected, Mesh mesh, int[] pins)
    {
        var support = new Support([.. pins.Select(pin => new Cell(CellShape.Point, [pin]))], [.. Enumerable.Range(0, mesh.Dimension)]);
        var space = new LagrangeSpace(mesh, order: 2, mesh.Dimension, [support], []);

        string? motion = new Mobility(space).FreeMotion(space.Geometry.Nodes, Workers.One);

        Assert.Equal(expected is null, motion is null);
        Assert.Contains(expected ?? "", motion ?? "");
    }
}
