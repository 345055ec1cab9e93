"""The keys that belong to each `kind`, and the record that they make."""

from collections.abc import Callable
from typing import Any, NamedTuple

from csmcli.inputs.groups import default_group, read_group
from csmcli.inputs.keys import Keys
from csmcli.inputs.material import THIN_PLATE, read_material
from csmcli.inputs.models import Buckling, Options, PlateSize, Rotation, Web
from csmcli.inputs.records import ACTIONS, Member, Panel
from csmcli.inputs.section import read_section
from csmcli.inputs.settings import Settings
from csmcli.inputs.vocabulary import LENGTH, METHOD, MODEL

_BUCKLING_LENGTHS = ("Lcr_y", "Lcr_z", "Lcr_T", "L_LT")


class Kind(NamedTuple):
    record: type[Member] | type[Panel]
    read: Callable[[Keys, Settings], dict[str, Any]]
    """The record's material and its own fields. They are used only if no key was refused."""
    actions: tuple[str, ...]
    foreign_keys: dict[str, str]
    """What to say about keys of other kinds."""


def _read_member(keys: Keys, settings: Settings) -> dict[str, Any]:
    if not settings.selecting:
        keys.require("section", "Give a name such as IPE 300, or a shape with its dimensions")
    described = keys.nested("section", "name")
    section = read_section(described) if described else None
    steel = THIN_PLATE
    if section and not settings.selecting:
        steel = section.shape.thickness, section.shape.fabrication
    method = keys.get("method", METHOD)
    buckling = read_group(keys, "buckling", Buckling) or default_group(Buckling)
    rotation = read_group(keys, "rotation", Rotation)
    length = _length(keys, buckling)
    needs_span = rotation and rotation.required_angle is not None and not rotation.span
    if needs_span and not length and keys.block.get("length") is None:
        keys.refuse("rotation", "required_angle needs the span. Give rotation.span, or length")
    return {
        "material": read_material(keys, *steel),
        "section": section,
        "method": settings.method or method or "csm",
        "length": length,
        "buckling": buckling,
        "web": read_group(keys, "web", Web) or default_group(Web),
        "rotation": rotation,
        "options": read_group(keys, "options", Options) or default_group(Options),
    }


def _length(keys: Keys, buckling: Buckling) -> float | None:
    length: float | None = keys.get("length", LENGTH)
    if keys.block.get("length") is not None:
        return length
    lengths: list[float] = [value for key in _BUCKLING_LENGTHS if (value := getattr(buckling, key))]
    if len(lengths) == len(_BUCKLING_LENGTHS):
        return max(lengths)
    if lengths or buckling.M_cr:
        keys.refuse(
            "buckling",
            "with no length, buckling would not be checked. "
            f"Give length, or all of {', '.join(_BUCKLING_LENGTHS)}",
        )
    return None


def _read_plate(keys: Keys, settings: Settings) -> dict[str, Any]:
    keys.require("plate", "Give its size, such as plate: {b: 600, t: 8}")
    plate = read_group(keys, "plate", PlateSize)
    return {
        "material": read_material(keys, *((plate.t, "plate") if plate else THIN_PLATE)),
        "plate": plate,
        "model": keys.get("model", MODEL) or "ec3",
    }


KINDS = {
    "member": Kind(
        Member,
        _read_member,
        ACTIONS,
        {
            "plate": "this key is for a plate. Add kind: plate, or remove it",
            "model": "this key is for a plate. A member's verdict is chosen by method",
        },
    ),
    "plate": Kind(
        Panel,
        _read_plate,
        ("N",),
        {
            "method": "a plate has no method. Use model: ec3, yield_line or karman",
            "length": "a plate's length belongs under plate. Move it there",
            "section": "a plate has no section. Give plate: {b: 600, t: 8}",
        },
    ),
}
