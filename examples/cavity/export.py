"""Writes the edge-element matrices of a rectangular cavity with conducting walls, as Matrix Market files.

The mesh is of the unit square, and the unknowns are the field's integrals along its inner edges. Stretching it to the width a
divides curl.mtx and field_x.mtx by a, and multiplies field_y.mtx by a. Every gradient field has no curl, and so the eigenvalue 0.
"""
import collections
import itertools

CELLS = 16

numbers = {}
for along, across in itertools.product(range(CELLS), range(1, CELLS)):
    numbers["x", along, across] = len(numbers) + 1
    numbers["y", across, along] = len(numbers) + 1

matrices = {name: collections.Counter() for name in ("curl", "field_x", "field_y")}


def add(name, edges, entry):
    """Adds a cell's entries to the lower triangle. Edges on the wall carry no field."""
    for (i, first), (j, second) in itertools.product(enumerate(edges), repeat=2):
        if first in numbers and second in numbers and numbers[first] >= numbers[second]:
            matrices[name][numbers[first], numbers[second]] += entry(i, j)


for x, y in itertools.product(range(CELLS), repeat=2):
    bottom, top, left, right = ("x", x, y), ("x", x, y + 1), ("y", x, y), ("y", x + 1, y)
    circulation = [1, 1, -1, -1]
    add("curl", [bottom, right, top, left], lambda i, j: circulation[i] * circulation[j] * CELLS**2)
    add("field_x", [bottom, top], lambda i, j: 1 / 3 if i == j else 1 / 6)
    add("field_y", [left, right], lambda i, j: 1 / 3 if i == j else 1 / 6)

for name, entries in matrices.items():
    with open(f"{name}.mtx", "w", newline="\n") as file:
        file.write(f"%%MatrixMarket matrix coordinate real symmetric\n{len(numbers)} {len(numbers)} {len(entries)}\n")
        file.writelines(f"{row} {column} {value!r}\n" for (row, column), value in sorted(entries.items()))
