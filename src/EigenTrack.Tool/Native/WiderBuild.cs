using System.Globalization;
using System.Text;

namespace EigenTrack.Tool.Native;

/// <summary>
/// A build of the tool for a newer processor, appended to the native program by Native.props. The compiler fixes the instruction set of a
/// whole program, so one file can suit every processor only by carrying a build for each.
/// </summary>
internal sealed record WiderBuild(InstructionSet Instructions, long Offset, long Length)
{
    /// <summary>A label follows each build, with two fields of this length: the instruction set, and the build's length.</summary>
    private const int FieldLength = 16;

    /// <summary>The builds at the end of a file, widest first.</summary>
    public static List<WiderBuild> In(Stream program)
    {
        var builds = new List<WiderBuild>();
        byte[] label = new byte[2 * FieldLength];
        for (long end = program.Length - label.Length; end > 0; end = builds[^1].Offset - label.Length)
        {
            program.Position = end;
            program.ReadExactly(label);
            string name = Encoding.ASCII.GetString(label, 0, FieldLength).TrimEnd();
            if (InstructionSet.All.FirstOrDefault(known => known.Name == name) is not { } instructions
                || !long.TryParse(label.AsSpan(FieldLength), NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out long length)
                || length > end)
            {
                break;
            }

            builds.Add(new WiderBuild(instructions, end - length, length));
        }

        return builds;
    }
}
