using System.Collections.Concurrent;

namespace EigenTrack.Formulas;

/// <summary>The names that a formula may use. It notes which have been used, here and in the scopes copied from it.</summary>
internal sealed record FormulaScope(
    IReadOnlyList<string> Parameters, IReadOnlyDictionary<string, double> Constants, bool HasPosition = false)
{
    private readonly ConcurrentDictionary<string, bool> used = [];

    /// <summary>A warning for each parameter that nothing has used.</summary>
    public IEnumerable<string> UnusedParameters => Parameters.Where(name => !used.ContainsKey(name)).Select(
        name => $"Nothing in the model uses the parameter {name}, so no eigenvalue depends on it. Use it, or remove it.");

    /// <summary>A sentence that ends every complaint about a formula, in place of a guess at an unknown name.</summary>
    public string? Help { get; init; }

    public bool HasUsed(string name) => used.ContainsKey(name);

    public void NoteUse(params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            used[name] = true;
        }
    }
}
