using System.IO.Compression;
using System.Text;

namespace EigenTrack.Formats;

/// <summary>The one place where users' text files are opened: gzip, byte-order marks, UTF-16, and Latin-1 where it is not UTF-8.</summary>
internal static class TextFile
{
    private const int LargestWhole = 256 << 20;

    public static StreamReader Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: there is no such file. Check the path.");
        }

        var file = File.OpenRead(path);
        bool gzipped = file.ReadByte() == 0x1f && file.ReadByte() == 0x8b;
        file.Position = 0;
        return new StreamReader(gzipped ? new GZipStream(file, CompressionMode.Decompress) : file, Encoding.UTF8, true, 1 << 16);
    }

    public static string Read(string path)
    {
        using var reader = Open(path);
        if (reader.BaseStream is GZipStream || reader.BaseStream.Length > LargestWhole)
        {
            throw new InputException($"{path}: expected plain text of at most {LargestWhole >> 20} MB. Unpack or split it.");
        }

        string text = reader.ReadToEnd();
        return (text.Contains('\uFFFD') ? File.ReadAllText(path, Encoding.Latin1) : text).ReplaceLineEndings("\n");
    }
}
