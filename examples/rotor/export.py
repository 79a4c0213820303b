"""Writes the matrices of a steel shaft with two disks on two bearings, as Matrix Market files, in SI units.

The shaft is ten Euler-Bernoulli beam elements, with no rotary inertia of its own. Each node has a deflection and a slope in the plane xz,
and the same in yz; all those of xz come first. The disks are rigid, and their polar inertia couples the slopes of the two planes.
"""
import collections
import itertools
import math

YOUNG, DENSITY = 210e9, 7800
LENGTH, DIAMETER, ELEMENTS = 1.0, 0.04, 10
DISKS = {4: (0.30, 0.04), 10: (0.25, 0.03)}  # By node: the diameter and the thickness. The second is overhung.
BEARINGS = [0, 8]

PLANE = 2 * (ELEMENTS + 1)
h, area, inertia = LENGTH / ELEMENTS, math.pi * DIAMETER**2 / 4, math.pi * DIAMETER**4 / 64
BENDING = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
INERTIA = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
matrices = {name: collections.Counter() for name in ("shaft", "bearings", "mass", "gyroscopic")}


def add(name, row, column, value):
    """Adds an entry to both planes."""
    for first in (0, PLANE):
        matrices[name][first + row, first + column] += value


for element, i, j in itertools.product(range(ELEMENTS), range(4), range(4)):
    slopes = h ** (i % 2 + j % 2)
    add("shaft", 2 * element + i, 2 * element + j, YOUNG * inertia / h**3 * BENDING[i][j] * slopes)
    add("mass", 2 * element + i, 2 * element + j, DENSITY * area * h / 420 * INERTIA[i][j] * slopes)

for node in BEARINGS:
    add("bearings", 2 * node, 2 * node, 1)

for node, (diameter, thickness) in DISKS.items():
    mass, slope = DENSITY * math.pi * diameter**2 / 4 * thickness, 2 * node + 1
    polar = mass * diameter**2 / 8
    add("mass", 2 * node, 2 * node, mass)
    add("mass", slope, slope, polar / 2 + mass * thickness**2 / 12)
    matrices["gyroscopic"][PLANE + slope, slope] = -polar  # For 1 rad/s.

for name, entries in matrices.items():
    lower = sorted((place, value) for place, value in entries.items() if place[0] >= place[1] and value != 0)
    with open(f"{name}.mtx", "w", newline="\n") as file:
        symmetry = "skew-symmetric" if name == "gyroscopic" else "symmetric"
        file.write(f"%%MatrixMarket matrix coordinate real {symmetry}\n{2 * PLANE} {2 * PLANE} {len(lower)}\n")
        file.writelines(f"{row + 1} {column + 1} {value!r}\n" for (row, column), value in lower)
