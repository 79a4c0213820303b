using System.Runtime.InteropServices;
using System.Text;
using EigenTrack.Tool;
using EigenTrack.Tool.Native;
using EigenTrack.Tool.Output;

Launcher.BecomeWidestBuild();
HeapLimit.Apply();

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = new StreamWriter(StandardStream.OpenOutput(), utf8, bufferSize: 1 << 16);
var error = TextWriter.Synchronized(new StreamWriter(StandardStream.OpenError(), utf8) { AutoFlush = true });
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var interruption = new CancellationTokenSource();
var terminal = new Terminal(output, error, !Console.IsErrorRedirected, interruption.Token) { ShowsOutput = !Console.IsOutputRedirected };
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return CommandLine.Run(args, terminal);

// The first signal lets the work stop in order, if it can within a moment. Otherwise, or at a second signal, the process ends at once.
// That loses no finished solve either, as every file is written whole or not at all.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    new Thread(EndSoon) { IsBackground = true }.Start();
    interruption.Cancel();
}

void EndSoon()
{
    Thread.Sleep(TimeSpan.FromSeconds(0.7));
    Environment.Exit((int)Failure.Report(new OperationCanceledException(), terminal));
}
