"""The built-in grades, and the names that engineers write for them."""

import difflib
import math
import re
from dataclasses import dataclass
from typing import Literal

Family = Literal["carbon", "austenitic", "duplex", "ferritic"]


class MaterialError(ValueError):
    """A material that cannot be used. `key` names the input at fault, where one is."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


@dataclass(frozen=True)
class Grade:
    name: str
    family: Family
    fy_by_thickness: tuple[tuple[float, float], ...]
    """(largest thickness, fy) in rising order of thickness."""
    fu: float
    fy_hot_worked: float | None = None
    """fy of hot-rolled open sections and seamless tubes, where it is lower."""


def _en_10025(name: str, strengths: tuple[float, ...], fu: float) -> Grade:
    bands = zip((16.0, 40.0, 63.0, 80.0, 100.0), map(float, strengths), strict=True)
    return Grade(name, "carbon", tuple(bands), fu)


def _grades(
    names: str, family: Family, fy: float, fu: float, fy_hot_worked: float | None = None
) -> list[Grade]:
    return [Grade(name, family, ((math.inf, fy),), fu, fy_hot_worked) for name in names.split()]


GRADES = {
    grade.name: grade
    for grade in (
        _en_10025("S235", (235, 225, 215, 215, 215), 360.0),
        _en_10025("S275", (275, 265, 255, 245, 235), 410.0),
        _en_10025("S355", (355, 345, 335, 325, 315), 470.0),
        _en_10025("S420", (420, 400, 390, 370, 360), 520.0),
        _en_10025("S460", (460, 440, 430, 410, 400), 540.0),
        *_grades("A36", "carbon", 250.0, 400.0),
        *_grades("A992 A572-50", "carbon", 345.0, 450.0),
        *_grades("A500-C", "carbon", 345.0, 425.0),
        *_grades("1.4301 1.4307 1.4401 1.4404 1.4435 1.4571", "austenitic", 210.0, 500.0, 180.0),
        *_grades("1.4062 1.4162 1.4410 1.4462 1.4482 1.4501 1.4662", "duplex", 450.0, 650.0),
        *_grades("1.4362", "duplex", 400.0, 650.0),
        *_grades("1.4003", "ferritic", 250.0, 450.0),
    )
}

ALIASES = {
    "304": "1.4301",
    "304L": "1.4307",
    "316": "1.4401",
    "316L": "1.4404",
    "316Ti": "1.4571",
    "2101": "1.4162",
    "2205": "1.4462",
    "2304": "1.4362",
    "2507": "1.4410",
}

# Toughness and delivery suffixes leave the strengths of the tables above as they are.
_EN_10025_NAME = re.compile(r"(S\d{3})(?:JR|J0|J2|K2|NL?|ML?)?[HW]?(?:\+(?:N|AR|M))?")


def _key(name: str) -> str:
    compact = re.sub(r"[\s\-]|GRADE|GR\.?", "", name.upper()).replace(",", ".")
    return re.sub(r"^(EN|ASTM|AISI)", "", compact)


_BY_KEY = {_key(name): grade for name, grade in GRADES.items()}
_ALIAS_BY_KEY = {_key(name): GRADES[grade] for name, grade in ALIASES.items()}


def find_grade(name: str) -> tuple[Grade, bool]:
    """The grade that `name` stands for, and whether it is a trade or AISI name for an EN grade."""
    key = _key(name)
    if match := _EN_10025_NAME.fullmatch(key):
        key = match[1]
    elif re.fullmatch(r"1\.4\d\d", key):
        key += "0"  # what a spreadsheet or a float leaves of 1.4410
    if key in _BY_KEY:
        return _BY_KEY[key], False
    if key in _ALIAS_BY_KEY:
        return _ALIAS_BY_KEY[key], True
    names = {_key(known): known for known in (*GRADES, *ALIASES)}
    near = [names[close] for close in difflib.get_close_matches(key[:40], names)]
    hint = f"Did you mean {' or '.join(near)}? " if near else ""
    raise MaterialError(
        f"unknown grade '{name}'. {hint}`csm materials` lists the grades; "
        "for any other steel give family, fy and fu",
        "grade",
    )
