using EigenTrack.Dense;

namespace EigenTrack.Storage;

/// <summary>
/// A tree of named values: the form in which objects are stored. A value is a string, a double[], an int[], a
/// <see cref="Matrix"/>, an archive or an array of archives. Names are part of the result format: add freely, never rename.
/// </summary>
internal sealed class Archive
{
    private readonly SortedDictionary<string, object> entries = new(StringComparer.Ordinal);

    public IReadOnlyDictionary<string, object> Entries => entries;

    public Archive With(string name, string value) => Put(name, value);

    public Archive With(string name, double value) => Put(name, new[] { value });

    public Archive With(string name, int value) => Put(name, new[] { value });

    public Archive With(string name, bool value) => With(name, value ? 1 : 0);

    public Archive With(string name, double[] values) => Put(name, values);

    public Archive With(string name, int[] values) => Put(name, values);

    public Archive With(string name, Matrix value) => Put(name, value);

    public Archive With(string name, Archive child) => Put(name, child);

    public Archive With(string name, IEnumerable<Archive> children) => Put(name, children.ToArray());

    public bool Has(string name) => entries.ContainsKey(name);

    public string Text(string name) => Get<string>(name);

    public double Number(string name) => Numbers(name).Single();

    public int Integer(string name) => Integers(name).Single();

    public bool Flag(string name) => Integer(name) != 0;

    public double[] Numbers(string name) => Get<double[]>(name);

    public int[] Integers(string name) => Get<int[]>(name);

    public Matrix Matrix(string name) => Get<Matrix>(name);

    public Archive Child(string name) => Get<Archive>(name);

    public Archive[] Children(string name) => Get<Archive[]>(name);

    private Archive Put(string name, object value)
    {
        entries[name] = value;
        return this;
    }

    private T Get<T>(string name) =>
        entries.GetValueOrDefault(name) is T value ? value : throw new InvalidDataException($"the entry '{name}' is missing");
}
