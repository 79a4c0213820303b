"""Writes the matrices of a shear building with 60 storeys and a tuned mass on its roof. In MATLAB, mmwrite does the same."""
import numpy as np
import scipy.io
import scipy.sparse as sparse

STOREYS = 60


def springs(pairs):
    """Unit springs, each between two unknowns or from the ground (None) to one."""
    stretch = sparse.lil_matrix((len(pairs), STOREYS + 1))
    for row, (below, above) in enumerate(pairs):
        stretch[row, above] = 1
        if below is not None:
            stretch[row, below] = -1
    return stretch.T @ stretch


matrices = {
    "frame": 2e9 * springs([(None, 0)] + [(i, i + 1) for i in range(STOREYS - 1)]),
    "damper": springs([(STOREYS - 1, STOREYS)]),
    "mass": sparse.diags(np.append(np.full(STOREYS, 8e5), 5e4)),
}
for name, matrix in matrices.items():
    scipy.io.mmwrite(f"{name}.mtx", sparse.coo_matrix(matrix), symmetry="symmetric", precision=6)
