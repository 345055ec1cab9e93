"""The tee, with its flange on top."""

from dataclasses import dataclass
from typing import ClassVar

from csmcli.sections.flanged import Flanged
from csmcli.sections.junctions import free_ends, tee_junction
from csmcli.sections.outline import Corner
from csmcli.sections.shape import Axis, Plate, Torsion


@dataclass(frozen=True, kw_only=True)
class Tee(Flanged):
    title = "Tee"
    flange_count = 1
    flange_sides = 2
    symmetric_about = ("z",)
    sides: ClassVar[dict[Axis, tuple[str, str]]] = {
        "y": ("flange", "tip of the stem"),
        "z": ("+y side", "-y side"),
    }

    def corners(self) -> list[list[Corner]]:
        tip, face = self.b / 2, self.tw / 2
        right = [(face, 0.0, 0.0), (face, self.hw, self.r), (tip, self.hw, 0.0), (tip, self.h, 0.0)]
        return [right + [(-y, z, radius) for y, z, radius in reversed(right)]]

    def plates(self) -> tuple[Plate, ...]:
        z, c, offset = self.h - self.tf / 2, self.flange_flat, self.tw / 2 + self.root
        stem = Plate(
            "stem", (0.0, z), (0.0, 0.0), self.tw, self.web_flat, z - self.web_flat, outstand=True
        )
        return stem, *(
            Plate("flange", (0.0, z), (tip, z), self.tf, c, offset, outstand=True)
            for tip in (self.b / 2, -self.b / 2)
        )

    def torsion(self) -> Torsion:
        flange = self.b * self.tf**3 / 3 - free_ends(2, self.tf, self.b)
        stem = self.hw * self.tw**3 / 3 - free_ends(1, self.tw, self.hw)
        It = flange + stem + tee_junction(self.tw, self.tf, self.r)
        return Torsion(It, It / self.thickness)

    def shear_area(self, direction: Axis, A: float, eta: float) -> float:
        flange = self.b * self.tf
        if direction == "y":
            return flange
        if self.rolled:
            return A - flange + (self.tw + 2 * self.r) * self.tf / 2
        return self.tw * (self.h - self.tf / 2)

    def bending_exponent(self, axis: Axis) -> float:
        if axis == "z":
            return 1.2
        return 1.0 if self.h / self.b < 1 else 1.5


SHAPE = Tee
