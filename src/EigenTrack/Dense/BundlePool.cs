namespace EigenTrack.Dense;

/// <summary>The bundles of one solve at a time. Reusing them spares the operating system clearing their pages again.</summary>
internal sealed class BundlePool(int rows) : IDisposable
{
    private readonly List<Bundle> all = [];
    private readonly Stack<Bundle> free = [];

    public Bundle Rent()
    {
        if (free.TryPop(out Bundle? bundle))
        {
            return bundle;
        }

        all.Add(new Bundle(rows));
        return all[^1];
    }

    public void Return(params IEnumerable<Bundle> bundles)
    {
        foreach (Bundle bundle in bundles)
        {
            free.Push(bundle);
        }
    }

    public void Dispose() => all.ForEach(bundle => bundle.Dispose());
}
