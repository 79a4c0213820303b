namespace EigenTrack.Tool.Output;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}
