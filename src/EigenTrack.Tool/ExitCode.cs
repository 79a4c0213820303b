namespace EigenTrack.Tool;

internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    Uncertified = 3,
}
