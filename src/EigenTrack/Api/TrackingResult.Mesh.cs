using EigenTrack.Api;
using EigenTrack.Results;

namespace EigenTrack;

// The mesh's own error.
public sealed partial class TrackingResult
{
    /// <summary>Keeps this result's mesh errors for its report, in place of earlier ones, and in its folder if it has one.</summary>
    /// <exception cref="InputException">They are another result's, or the folder has been run again.</exception>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void Attach(MeshValidation validation) =>
        Attach(Attachment.MeshErrors, Arguments.Given(validation).RunId, validation.Found.Save());
}
