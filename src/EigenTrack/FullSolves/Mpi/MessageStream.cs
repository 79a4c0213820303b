using System.Buffers;

namespace EigenTrack.FullSolves.Mpi;

/// <summary>Bytes to or from one rank, one way only, cut into messages: MPI's 32-bit counts then set no limit on the whole.</summary>
internal sealed class MessageStream(MpiLibrary mpi, int peer) : Stream
{
    private const int MessageLength = 1 << 22;

    private readonly byte[] message = ArrayPool<byte>.Shared.Rent(MessageLength);
    private int filled;
    private int consumed;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        if (consumed == filled)
        {
            (filled, consumed) = (mpi.Receive(peer, message), 0);
        }

        int count = Math.Min(buffer.Length, filled - consumed);
        message.AsSpan(consumed, count).CopyTo(buffer);
        consumed += count;
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (filled == MessageLength)
            {
                Flush();
            }

            int count = Math.Min(buffer.Length, MessageLength - filled);
            buffer[..count].CopyTo(message.AsSpan(filled));
            filled += count;
            buffer = buffer[count..];
        }
    }

    public override void Flush()
    {
        mpi.Send(peer, message.AsSpan(0, filled));
        filled = 0;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        ArrayPool<byte>.Shared.Return(message);
        base.Dispose(disposing);
    }
}
