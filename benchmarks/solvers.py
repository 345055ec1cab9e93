"""The strip solver against cufsm-rs-py, and the fibre model. `speed.py` runs this on one core."""

import time

import cufsm_rs
import numpy as np

import csmcli
from csmcli.mechanics.local_buckling import LocalBuckling
from csmcli.sections.catalogue import find_section
from csmcli.sections.properties import properties

COUNT = 1000
SAMPLED = 20
"""cufsm-rs-py takes as long for any load, so only some are timed."""


def seconds(work):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def random_loads(section):
    shares = np.random.default_rng(3).dirichlet([1, 1, 1], COUNT)
    return (shares * [section.A, section.about["y"].W_el, section.about["z"].W_el]).T


def strips(name):
    """Both solvers on the same mesh; ours from cold, with its assembly."""
    section = properties(find_section(name).shape)
    loads, solver = random_loads(section), LocalBuckling(section, 0.3)
    grid, lengths = solver.mesh, solver.widest * np.geomspace(0.1, 10, 40)
    elements = [
        [n + 1, i + 1, j + 1, t, 1]
        for n, ((i, j), t) in enumerate(zip(grid.ends, grid.thickness, strict=True))
    ]

    def theirs():
        for a, b, c in solver.field(loads[:, :SAMPLED]):
            nodes = [
                [n + 1, y, z, 1, 1, 1, 1, a + b * z + c * y] for n, (y, z) in enumerate(grid.nodes)
            ]
            steel = [[1, 210000, 210000, 0.3, 0.3, 210000 / 2.6]]
            cufsm_rs.signature(cufsm_rs.Model(prop=steel, node=nodes, elem=elements), lengths)

    ours = seconds(lambda: LocalBuckling(section, 0.3).solve(loads))
    ratio = seconds(theirs) / SAMPLED * COUNT / ours
    print(f"| σ_cr of {name} under 1,000 loads | ≥ 50 times cufsm-rs-py | {ratio:.0f} times |")


def fibres(name):
    """The whole check, buckling analysis included."""
    loads = random_loads(properties(find_section(name).shape)).T * [0.3, 3e-4, 3e-4]
    member = {
        "section": name,
        "material": "S355",
        "options": {"interaction": "fibre"},
        "loads": [dict(zip(("N", "My", "Mz"), case, strict=True)) for case in loads.tolist()],
    }
    each = seconds(lambda: csmcli.check(member)) / COUNT * 1e3
    print(f"| `interaction: fibre`, {name}, 1,000 load cases | ≤ 1 ms a case | {each:.2f} ms |")


if __name__ == "__main__":
    strips("HEB 300")
    strips("RHS 200x100x5")
    fibres("RHS 200x100x5")
    fibres("L 150x100x10")
