"""Solves the benchmark's pencil at the given points with SciPy, which is told each count and is timed for solving only.

usage: scipy_sweep.py FOLDER MU:COUNT...    prints the eigenvalues at each point, then the seconds
"""
import sys
import time

import scipy.io
from scipy.sparse.linalg import eigsh

folder, *jobs = sys.argv[1:]
varying, constant, mass = (scipy.io.mmread(f"{folder}/{name}.mtx").tocsc() for name in ("varying", "constant", "mass"))
start = time.perf_counter()
for job in jobs:
    mu, count = job.split(":")
    values = eigsh(varying / float(mu) ** 2 + constant, int(count), mass, sigma=0, tol=1e-9, return_eigenvectors=False)
    print(*sorted(map(float, values)))
print(time.perf_counter() - start)
