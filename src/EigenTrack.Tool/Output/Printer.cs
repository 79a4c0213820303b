using System.Text;
using EigenTrack.Results;
using EigenTrack.Tool.Commands;

namespace EigenTrack.Tool.Output;

/// <summary>Prints a command's result in the form that --format asks for.</summary>
internal static class Printer
{
    public static void Print(this Invocation call, Table table) => call.Print(table, table, output => TextTable.Write(table, output));

    public static void Print(this Invocation call, object json, Table csv, Action<TextWriter> forPeople)
    {
        switch (call.Format)
        {
            case OutputFormat.Json:
                using (var bytes = new MemoryStream())
                {
                    Json.Write(bytes, json);
                    call.Output.Write(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
                }

                break;
            case OutputFormat.Csv:
                CsvWriter.Write(csv, call.Output, call.Workers);
                break;
            default:
                forPeople(call.Output);
                break;
        }

        // Warnings that follow must not overtake the result on a shared screen.
        call.Output.Flush();
    }

    /// <summary>"1 branch", "2 branches".</summary>
    public static string Counted(int count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? one + "s")}";
}
