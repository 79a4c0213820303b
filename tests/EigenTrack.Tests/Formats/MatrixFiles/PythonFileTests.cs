using EigenTrack.Formats.MatrixFiles;

namespace EigenTrack.Tests.Formats.MatrixFiles;

/// <summary>Files that NumPy, SciPy and h5py write themselves.</summary>
public sealed class PythonFileTests : IDisposable
{
    private const string Real = "1 0 0 2.5; 0 -3 0 4", Complex = $"{Real} | 0 0 0 1; 0 0 2 0";

    private const string Matrices = """
        import numpy as np
        A = np.array([[1, 0, 0, 2.5], [0, -3, 0, 4]])
        C = A + 1j * np.array([[0, 0, 0, 1], [0, 0, 2, 0]])

        """;

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void What_SciPy_saves_is_read()
    {
        Run("scipy", """
            import scipy.io, scipy.sparse as sp
            for name, X in (("real", A), ("complex", C)):
                np.save(f"{name}.npy", X)
                np.save(f"{name}-fortran.npy", np.asfortranarray(X))
                for form in ("csr", "csc", "coo", "dia"):
                    sp.save_npz(f"{name}-{form}.npz", sp.coo_matrix(X).asformat(form), compressed=form != "csc")
                sp.save_npz(f"{name}-bsr.npz", sp.bsr_matrix(X.T, blocksize=(2, 1)).T)
                np.savez(f"{name}-dense.npz", X=X, rho=7850)
                scipy.io.savemat(f"{name}-4.mat", {"X": sp.csc_matrix(X)}, format="4")
                scipy.io.savemat(f"{name}-6.mat", {"title": "text", "model": {"E": 2e11, "X": X}})
                scipy.io.savemat(f"{name}-7.mat", {"X": sp.csc_matrix(X)}, do_compression=True)
            np.savez("pickled.npz", K=sp.csr_matrix(A), M=A)
            """);

        foreach ((string name, string expected) in ((string, string)[])[("real", Real), ("complex", Complex)])
        {
            Assert.Equal(Enumerable.Repeat(expected, 11), Directory.GetFiles(files.Folder, name + "*").Select(path => Shown(path)));
        }

        Assert.Contains("pickled Python objects", Refusal("pickled.npz", "K"));
        Assert.Contains("several matrices: M, K. ", Refusal("pickled.npz"));
    }

    [Fact]
    public void MATLABs_layout_in_HDF5_is_read_and_leads_neither_to_other_files_nor_in_circles()
    {
        Run("h5py", """
            import contextlib, os, struct, h5py

            @contextlib.contextmanager
            def mat(name, **options):
                with h5py.File(name, "w", userblock_size=512, **options) as file:
                    yield file
                with open(name, "r+b") as file:
                    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

            def of(kind, item):
                item.attrs["MATLAB_class"] = np.bytes_(kind)
                return item

            def dense(group, name, X=A, **options):
                return of("double", group.create_dataset(name, data=X.T, **options))

            def pairs(X):
                return np.ascontiguousarray(X).view([("real", "<f8"), ("imag", "<f8")])

            def references(group, name, *items):
                return group.create_dataset(name, data=[[item.ref] for item in items], dtype=h5py.ref_dtype)

            with mat("a.mat") as file:
                store, model = file.create_group("#refs#"), of("struct", file.create_group("model"))
                dense(model, "M", pairs(C), chunks=(3, 1), compression="gzip", shuffle=True)
                dense(file, "big", A.astype(">f4"))
                sparse = of("double", store.create_group("b"))
                sparse.attrs["MATLAB_sparse"] = np.uint64(2)
                sparse["jc"], sparse["ir"] = np.uint64([0, 1, 2, 3, 5]), np.uint64([0, 1, 1, 0, 1])
                sparse.create_dataset("data", data=pairs(C.T[C.T != 0]), chunks=(2,), compression="gzip")
                of("cell", references(file, "parts", dense(store, "c"), sparse))
                references(of("struct", file.create_group("s")), "K", dense(store, "d", 2 * A), dense(store, "e"))
            with mat("external.mat") as file:
                file["K"] = h5py.ExternalLink(os.path.abspath("a.mat"), "big")
            with mat("external-in-heap.mat", libver="latest") as file:
                for k in range(20):
                    dense(file, f"M{k}")
                file["K"] = h5py.ExternalLink(os.path.abspath("a.mat"), "big")
            with mat("raw.mat") as file:
                dense(file, "K", external=[(os.path.abspath("raw.bin"), 0, A.nbytes)])
            with mat("virtual.mat") as file:
                layout = h5py.VirtualLayout((4, 2), "f8")
                layout[:] = h5py.VirtualSource(os.path.abspath("a.mat"), "#refs#/c", (4, 2))
                of("double", file.create_virtual_dataset("K", layout))
            for version in ("earliest", "latest"):
                with mat(f"link-loop-{version}.mat", libver=version) as file:
                    file["K"] = h5py.SoftLink("K")
            with mat("struct-loop.mat") as file:
                model = of("struct", file.create_group("model"))
                model["a"] = model["b"] = model
            with mat("gap.mat") as file:
                of("double", file.create_dataset("K", (4, 4), "f8", chunks=(2, 4)))[:2] = A
            with mat("unwritten.mat") as file:
                of("double", file.create_dataset("K", (4, 4), "f8"))
            with mat("huge.mat") as file:
                of("double", file.create_dataset("K", (15000, 15000), "f8", chunks=(1, 1)))

            # The root's first message becomes a continuation of its header that points at itself.
            data = bytearray(open("a.mat", "rb").read())
            first = struct.unpack_from("<Q", data, 512 + 64)[0] + 16
            struct.pack_into("<HHIQQ", data, 512 + first, 16, 16, 0, first, 24)
            open("header-loop.mat", "wb").write(data)
            """);

        Assert.All(["big", "parts{1}", "s(2).K"], name => Assert.Equal(Real, Shown("a.mat", name)));
        Assert.All(["model.M", "parts{2}"], name => Assert.Equal(Complex, Shown("a.mat", name)));
        Assert.All(["external.mat", "external-in-heap.mat"], file => Assert.Contains("never followed", Refusal(file, "K")));
        Assert.All(["raw.mat", "virtual.mat"], file => Assert.Contains("never opened", Refusal(file)));
        Assert.All(["link-loop-earliest.mat", "link-loop-latest.mat", "header-loop.mat"], file => Refusal(file));
        Assert.Contains("within itself", Refusal("struct-loop.mat"));
        Assert.All(["gap.mat", "unwritten.mat", "huge.mat"], file => Assert.Contains("values of 'K' are missing", Refusal(file)));

        // The reader reflects on PureHDF, and a native tool keeps only the members that it is told to.
        Assert.All(["big", "model.M", "parts{2}"], name => Assert.Contains("rectangular, 2 × 4", ToolsError("a.mat", name)));
        Assert.All(["external.mat", "external-in-heap.mat"], file => Assert.Contains("never followed", ToolsError(file, "K")));
        Assert.Contains("never opened", ToolsError("raw.mat", "K"));
    }

    private void Run(string module, string script) => OutsideProgram.PythonWith(module).Run(files.Folder, "-c", Matrices + script).Expect();

    private string ToolsError(string file, string name)
    {
        files.Write("p.toml", $"parameters.mu = [0, 1]\nspectrum.lowest = 1\nmodel.type = 'matrices'\n" +
            $"model.stiffness = [{{ file = '{file}', name = '{name}' }}]");
        return Cli.Run(files.Folder, "solve", "p.toml", "--at", "mu=0").Expect(2).Error;
    }

    private string Shown(string file, string? name = null) => MatrixFile.Read(files.PathOf(file), name).Shown();

    private string Refusal(string file, string? name = null) => Assert.Throws<InputException>(() => Shown(file, name)).Message;
}
