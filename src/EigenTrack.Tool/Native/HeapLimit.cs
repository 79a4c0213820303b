using System.Globalization;

namespace EigenTrack.Tool.Native;

/// <summary>.NET's limit on memory is hexadecimal. A native program ignores one that begins with 0x, and a portable one does not.</summary>
internal static class HeapLimit
{
    private const string Setting = "GCHeapHardLimit";

    public static void Apply()
    {
        if (Environment.GetEnvironmentVariable("DOTNET_" + Setting) is ['0', 'x' or 'X', .. var digits]
            && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong bytes)
            && bytes > 0 && bytes < (ulong)GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            AppContext.SetData(Setting, bytes);
            GC.RefreshMemoryLimit();
        }
    }
}
