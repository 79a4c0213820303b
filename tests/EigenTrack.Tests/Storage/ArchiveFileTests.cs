using EigenTrack.Dense;
using EigenTrack.Storage;

namespace EigenTrack.Tests.Storage;

public sealed class ArchiveFileTests
{
    private static readonly Archive Sample = new Archive()
        .With("text", "μ = 1")
        .With("numbers", new[] { 0.1, double.NegativeInfinity })
        .With("matrix", Matrix.Create(2, 3, (i, j) => i + (10 * j)))
        .With("children", [new Archive().With("integer", -7), new Archive().With("empty", new Matrix(4, 0))]);

    [Fact]
    public void Every_kind_of_value_reads_back_exactly()
    {
        Archive read = Read(Bytes(new Archive().With("child", Sample))).Child("child");

        Assert.Equal("μ = 1", read.Text("text"));
        Assert.Equal([0.1, double.NegativeInfinity], read.Numbers("numbers"));
        Assert.Equal(21, read.Matrix("matrix")[1, 2]);
        Assert.Equal(-7, read.Children("children")[0].Integer("integer"));
        Assert.Equal(4, read.Children("children")[1].Matrix("empty").Rows);
    }

    [Fact]
    public void An_array_of_many_pieces_reads_back_exactly()
    {
        double[] values = [.. Enumerable.Range(0, 200_001).Select(i => Math.Sqrt(i))];

        Assert.Equal(values, Read(Bytes(new Archive().With("values", values))).Numbers("values"));
    }

    [Fact]
    public void Every_flipped_bit_and_every_cut_is_noticed()
    {
        byte[] whole = Bytes(Sample);
        for (int bit = 0; bit < 8 * whole.Length; bit++)
        {
            byte[] damaged = [.. whole];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<InvalidDataException>(() => Read(damaged));
        }

        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.Throws<InvalidDataException>(() => Read(whole[..length])));
    }

    [Fact]
    public void The_checksum_has_the_standard_check_value_of_CRC32C()
    {
        var checksum = new Checksum();
        checksum.Add("123456789"u8);

        Assert.Equal(0xE3069283, checksum.Value);
    }

    [Fact]
    public void A_failed_write_names_the_file_and_leaves_the_old_one_alone()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("kept.txt", "old");

        var failure = Assert.Throws<IOException>(() => StagedFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device");
        }));

        Assert.Contains("kept.txt cannot be written: No space left", failure.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    private static byte[] Bytes(Archive archive)
    {
        using var stream = new MemoryStream();
        ArchiveFile.Write(stream, archive);
        return stream.ToArray();
    }

    private static Archive Read(byte[] bytes) => ArchiveFile.Read(new MemoryStream(bytes), bytes.Length);
}
