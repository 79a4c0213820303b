using System.Runtime.InteropServices;
using System.Text;
using EigenTrack.Tool;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16);
var error = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return CommandLine.Run(args, new Terminal(output, error, !Console.IsErrorRedirected, interruption.Token));

// The first signal lets the work stop in order. A second one ends the process at once, which loses no finished solve either.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
