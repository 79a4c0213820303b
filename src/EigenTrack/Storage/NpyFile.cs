using System.Runtime.InteropServices;
using System.Text;
using EigenTrack.Dense;

namespace EigenTrack.Storage;

/// <summary>NumPy's array format, version 1.0.</summary>
internal static class NpyFile
{
    private const int Alignment = 64;

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    /// <summary>Complex columns are doubled, which is how NumPy lays them out too.</summary>
    public static void Write(Stream stream, Matrix matrix, Scalars scalars)
    {
        string type = scalars.AreComplex ? "<c16" : "<f8";
        string header = FormattableString.Invariant(
            $"{{'descr': '{type}', 'fortran_order': True, 'shape': ({matrix.Rows / scalars.Width}, {matrix.Columns}), }}");
        int unpadded = Signature.Length + sizeof(ushort) + header.Length + 1;
        header += new string(' ', (Alignment - (unpadded % Alignment)) % Alignment) + '\n';

        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Signature);
        writer.Write((ushort)header.Length);
        writer.Write(Encoding.ASCII.GetBytes(header));
        for (int column = 0; column < matrix.Columns; column++)
        {
            writer.Write(MemoryMarshal.AsBytes(matrix.Column(column)));
        }
    }
}
