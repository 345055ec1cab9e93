"""The finite-strip model of a section: simply supported, in one half-wave.

Each node has four freedoms: y, z, along the member, and the rotation. With k = pi/L the stiffness
is a polynomial in k, and the geometric stiffness is k² times a linear function of the stress
field, so one assembly serves every length and every load.

A stress field is (a, b, c), for the stress a + b z + c y.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from csmcli.mechanics import Array
from csmcli.sections.outline import Point, between
from csmcli.sections.shape import Plate

POWERS = np.array([0, 1, 2, 4])
"""Of k, in the stiffness."""

# Four Gauss points on 0..1 are exact for a cubic squared times a linear stress.
_XI = np.array([0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263])
_WEIGHTS = np.array([0.1739274225687269, 0.3260725774312731])[[0, 1, 1, 0]]


@dataclass(frozen=True)
class Mesh:
    nodes: Array
    ends: NDArray[np.intp]
    """The two nodes of each strip."""
    thickness: Array
    folds: dict[Point, int]
    """The node of each line where plates meet."""


def mesh(plates: Sequence[Plate]) -> Mesh:
    """Enough strips for the buckling stress to be within 1 % of a fine mesh's."""
    widest = max(plate.width for plate in plates)
    meeting = Counter(point for plate in plates for point in (plate.start, plate.end))
    # Short waves beside a heel or along a deep web, and the stretching of thick walls, each need
    # more strips.
    one_line = sum(count > 1 for count in meeting.values()) == 1
    thick = max(plate.t for plate in plates) > 0.15 * widest
    deep = widest > 5 * min(plate.width for plate in plates)
    index: dict[Point, int] = {}
    ends, thickness = [], []
    for plate in plates:
        wide = plate.width > 0.6 * widest
        count = (4 if wide else 2) if plate.outstand else (5 if wide else 4)
        count += 3 if one_line else 2 if thick else int(wide and deep)
        inner = (between(plate.start, plate.end, step / count) for step in range(1, count))
        line = [index.setdefault(point, len(index)) for point in (plate.start, *inner, plate.end)]
        ends += [(line[step], line[step + 1]) for step in range(count)]
        thickness += [plate.t] * count
    folds = {point: index[point] for point, count in meeting.items() if count > 1}
    return Mesh(np.array(list(index)), np.array(ends), np.array(thickness), folds)


def summed_stiffness(by_power: Array, lengths: Array) -> Array:
    """A matrix for each length, already divided by the k² of the geometric stiffness."""
    factors = (math.pi / lengths)[:, None] ** (POWERS - 2)
    matrices: Array = np.einsum("lp,pij->lij", factors, by_power)
    return matrices


class StripModel:
    """The matrices for E = 1, in coordinates that make the uniform stress's matrix the identity."""

    def __init__(self, stiffness: Array, geometric: Array) -> None:
        self.to_freedoms = np.linalg.inv(np.linalg.cholesky(geometric[0])).T
        self.stiffness = self.to_freedoms.T @ stiffness @ self.to_freedoms
        self.geometric = self.to_freedoms.T @ geometric @ self.to_freedoms

    def stiffness_at(self, lengths: Array) -> Array:
        return summed_stiffness(self.stiffness, lengths)

    def buckle(self, field: Array, lengths: Array) -> tuple[Array, Array]:
        """The full solution: 1 over the buckling factor, and the mode, at each length."""
        values, vectors = np.linalg.eigh(self.stiffness_at(lengths))
        basis = vectors / np.sqrt(values)[:, None, :]
        load = np.tensordot(field, self.geometric, 1)
        reciprocals, modes = np.linalg.eigh(basis.transpose(0, 2, 1) @ load @ basis)
        return reciprocals[:, -1], (self.to_freedoms @ basis @ modes[:, :, -1:])[:, :, 0]


def assemble(grid: Mesh, nu: float) -> tuple[Array, Array]:
    """The stiffness, a matrix for each of `POWERS`, and the geometric one for each of 1, z, y."""
    start, end = grid.nodes[grid.ends[:, 0]], grid.nodes[grid.ends[:, 1]]
    width = np.hypot(*(end - start).T)
    u, v, w, du, dv, dw, ddw = _shape_functions(width, (end - start) / width[:, None])
    area = _WEIGHTS * (width * grid.thickness)[:, None]

    def integral(weight: Array, first: Array, second: Array) -> Array:
        product: Array = (first * weight[:, :, None]).transpose(0, 2, 1) @ second
        return product

    def both_ways(weight: Array, first: Array, second: Array) -> Array:
        return integral(weight, first, second) + integral(weight, second, first)

    membrane, shear = area / (1 - nu**2), area / (2 * (1 + nu))
    bending = membrane * grid.thickness[:, None] ** 2 / 12
    y, z = (start[:, None, :] + _XI[:, None] * (end - start)[:, None, :]).transpose(2, 0, 1)
    parts = [
        integral(membrane, du, du) + integral(shear, dv, dv) + integral(bending, ddw, ddw),
        both_ways(shear, u, dv) - nu * both_ways(membrane, du, v),
        integral(membrane, v, v)
        + integral(shear, u, u)
        + 2 * (1 - nu) * integral(bending, dw, dw)
        - nu * both_ways(bending, ddw, w),
        integral(bending, w, w),
        *(sum(integral(area * stress, f, f) for f in (u, v, w)) for stress in (1.0, z, y)),
    ]
    strips = np.stack(parts, axis=1)
    size = 4 * len(grid.nodes)
    whole = np.zeros((len(parts), size, size))
    for ends, matrices in zip(grid.ends, strips, strict=True):
        freedoms = (4 * ends[:, None] + np.arange(4)).ravel()
        whole[:, freedoms[:, None], freedoms] += matrices
    return whole[:4], whole[4:]


def _shape_functions(width: Array, direction: Array) -> Array:
    """u, v, w and their slopes across each strip at each Gauss point, by global freedom."""
    b, x, one = width[:, None], _XI, np.ones(4)
    cos, sin = direction[:, :1], direction[:, 1:]
    functions = np.zeros((7, len(width), 4, 8))
    linear = {0: (1 - x, -one), 4: (x, one)}
    deflection = {
        0: (1 - 3 * x**2 + 2 * x**3, 6 * x**2 - 6 * x, 12 * x - 6),
        4: (3 * x**2 - 2 * x**3, 6 * x - 6 * x**2, 6 - 12 * x),
    }
    rotation = {
        0: (x - 2 * x**2 + x**3, 1 - 4 * x + 3 * x**2, 6 * x - 4),
        4: (x**3 - x**2, 3 * x**2 - 2 * x, 6 * x - 2),
    }
    for node in (0, 4):
        for order, (row_u, row_v) in enumerate(((0, 1), (3, 4))):
            value = linear[node][order] / b**order
            functions[row_u, :, :, node] = cos * value
            functions[row_u, :, :, node + 1] = sin * value
            functions[row_v, :, :, node + 2] = value
        for order, row in enumerate((2, 5, 6)):
            value = deflection[node][order] / b**order
            functions[row, :, :, node] = -sin * value
            functions[row, :, :, node + 1] = cos * value
            functions[row, :, :, node + 3] = rotation[node][order] * b ** (1 - order)
    return functions


def with_straight_folds(grid: Mesh) -> Array:
    """The freedoms left when no fold line moves: the plates' bending, apart from their planes."""
    size = 4 * len(grid.nodes)
    columns = list(np.eye(size)[3::4])
    done = set(grid.folds.values())
    for ends in grid.ends:
        dy, dz = grid.nodes[ends[1]] - grid.nodes[ends[0]]
        for node in sorted(set(ends.tolist()) - done):
            column = np.zeros(size)
            column[4 * node : 4 * node + 2] = np.array([-dz, dy]) / math.hypot(dy, dz)
            columns.append(column)
            done.add(node)
    return np.array(columns).T
