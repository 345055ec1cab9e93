"""The shear centre and the warping constant of an open thin-walled section."""

from collections.abc import Callable, Sequence

from csmcli.sections.outline import Point
from csmcli.sections.shape import Plate

_Field = Callable[[Point], float]


def open_section_warping(plates: Sequence[Plate]) -> tuple[float, Point]:
    """Iw and the shear centre, from the sectorial coordinate along the centre line.

    Iw includes the warping across each wall's thickness, which is all that an angle or a tee has.
    """

    def product(first: _Field, second: _Field) -> float:
        total = 0.0
        for plate in plates:
            a, b = first(plate.start), first(plate.end)
            c, d = second(plate.start), second(plate.end)
            total += plate.t * plate.width * (2 * a * c + a * d + b * c + 2 * b * d) / 6
        return total

    def centred(field: _Field) -> _Field:
        mean = product(field, lambda _: 1.0) / sum(plate.t * plate.width for plate in plates)
        return lambda point: field(point) - mean

    y, z = centred(lambda point: point[0]), centred(lambda point: point[1])
    omega = centred(_sectorial(plates, (0.0, 0.0)).__getitem__)
    yy, zz, yz = product(y, y), product(z, z), product(y, z)
    wy, wz = product(omega, y), product(omega, z)
    determinant = yy * zz - yz**2
    centre = (wz * yy - wy * yz) / determinant, (wz * yz - wy * zz) / determinant
    omega = centred(_sectorial(plates, centre).__getitem__)
    return product(omega, omega) + sum(_across(plate, centre) for plate in plates), centre


def _sectorial(plates: Sequence[Plate], pole: Point) -> dict[Point, float]:
    omega = {plates[0].start: 0.0}
    for _ in plates:  # each pass reaches at least one more plate
        for plate in plates:
            for a, b in ((plate.start, plate.end), (plate.end, plate.start)):
                if a in omega and b not in omega:
                    swept = (a[0] - pole[0]) * (b[1] - a[1]) - (a[1] - pole[1]) * (b[0] - a[0])
                    omega[b] = omega[a] + swept
    return omega


def _across(plate: Plate, pole: Point) -> float:
    (y1, z1), (y2, z2) = plate.start, plate.end
    near = ((y1 - pole[0]) * (y2 - y1) + (z1 - pole[1]) * (z2 - z1)) / plate.width
    return plate.t**3 / 36 * ((near + plate.width) ** 3 - near**3)
