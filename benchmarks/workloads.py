"""Seeded input for the benchmarks."""

from pathlib import Path

import numpy as np
import yaml

from csmcli.sections.catalogue import family_sections
from csmcli.sections.properties import properties


def building(folder: Path, rows: int) -> tuple[Path, Path]:
    """1,000 members with lengths on 50 sections, and `rows` different sets of forces."""
    random = np.random.default_rng(1)
    sections = [
        *family_sections("IPE")[6:16],
        *family_sections("HEA")[4:14],
        *family_sections("HEB")[4:14],
        *family_sections("SHS HF")[30:80:5],
        *family_sections("RHS CF")[60:150:9],
    ]
    members, lines = [], ["member,case,N,My,Mz,Vz"]
    for index in range(1000):
        section = sections[index % len(sections)]
        material = "1.4462" if section.name.startswith("RHS") else "S355"
        length = int(random.integers(2000, 6000))
        members.append(
            {"name": f"M{index}", "section": section.name, "material": material, "length": length}
        )
        found = properties(section.shape)
        yield_loads = (
            np.array([found.A, found.about["y"].W_el / 1e3, found.about["z"].W_el / 1e3, found.A])
            * 0.355
        )
        shares = random.uniform([-0.1, -0.5, -0.2, -0.12], [0.4, 0.5, 0.2, 0.12], (rows // 1000, 4))
        lines += [
            f"M{index},LC{case},{N:.3f},{My:.3f},{Mz:.3f},{Vz:.3f}"
            for case, (N, My, Mz, Vz) in enumerate((shares * yield_loads).tolist())
        ]
    members_file, forces_file = folder / "members.yaml", folder / "forces.csv"
    members_file.write_text(yaml.safe_dump({"members": members}))
    forces_file.write_text("\n".join(lines) + "\n")
    return members_file, forces_file


def selections(folder: Path) -> dict[str, Path]:
    """Three members that rule sections out in different ways."""
    random, files = np.random.default_rng(2), {}
    for name, length, largest in (
        ("column", 5000, (2500, 150, 40, 80)),
        ("beam", 8000, (50, 900, 10, 400)),
        ("no length", None, (3000, 500, 120, 300)),
    ):
        values = (random.uniform(0.2, 1, (10, 4)) * largest).tolist()
        loads = [dict(zip(("N", "My", "Mz", "Vz"), case, strict=True)) for case in values]
        files[name] = folder / f"{name}.yaml"
        files[name].write_text(
            yaml.safe_dump({"material": "S355", "length": length, "loads": loads})
        )
    return files
