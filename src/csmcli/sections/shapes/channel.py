"""The channel with parallel flanges. Its toes point to +y."""

from dataclasses import dataclass
from typing import ClassVar

from csmcli.sections.flanged import Flanged
from csmcli.sections.junctions import corner, free_ends, heel_radius
from csmcli.sections.outline import Corner
from csmcli.sections.shape import Axis, Plate, Torsion, Web


@dataclass(frozen=True, kw_only=True)
class Channel(Flanged):
    title = "Channel"
    flange_count = 2
    flange_sides = 1
    fabrications = ("hot_rolled", "welded", "cold_formed")
    symmetric_about = ("y",)
    sides: ClassVar[dict[Axis, tuple[str, str]]] = {"y": ("top", "bottom"), "z": ("toes", "web")}
    shear_centre_on_bending_axis = True

    def corners(self) -> list[list[Corner]]:
        top, under = self.h / 2, self.hw / 2
        lower = [
            (0.0, -top, heel_radius(self, self.r, self.tw, self.tf)),
            (self.b, -top, 0.0),
            (self.b, -under, 0.0),
        ]
        lower.append((self.tw, -under, self.r))
        return [lower + [(y, -z, radius) for y, z, radius in reversed(lower)]]

    def plates(self) -> tuple[Plate, ...]:
        y, z, c = self.tw / 2, (self.h - self.tf) / 2, self.flange_flat
        web = Plate("web", (y, -z), (y, z), self.tw, self.web_flat, self.tf / 2 + self.root)
        return web, *(
            Plate("flange", (y, level), (self.b, level), self.tf, c, y + self.root, outstand=True)
            for level in (z, -z)
        )

    def torsion(self) -> Torsion:
        flange = self.b * self.tf**3 / 3 - free_ends(2, self.tf, self.b)
        It = self.hw * self.tw**3 / 3 + 2 * (flange + corner(self, self.r, self.tw, self.tf))
        return Torsion(It, It / self.thickness)

    def shear_area(self, direction: Axis, A: float, eta: float) -> float:
        flanges = 2 * self.b * self.tf
        if direction == "y":
            return flanges
        return A - flanges + (self.tw + self.r) * self.tf if self.rolled else self.hw * self.tw

    def web(self, direction: Axis) -> Web | None:
        return Web(self.hw, self.tw, 1, self.b, self.tf, 1) if direction == "z" else None

    def bending_exponent(self, axis: Axis) -> float:
        if axis == "y":
            return 2.0
        return 1.5 if self.h / self.b < 2 else 1.0


SHAPE = Channel
