"""The effective share of a plate's width by each theory, against its slenderness."""

from typing import NamedTuple

import numpy as np

from csmcli.api.figures.steel import steel_of
from csmcli.api.figures.subject import NoFigure, Subject
from csmcli.checks.design import Steel
from csmcli.checks.plate import by_each_model
from csmcli.checks.plate_stress import distinct_plates
from csmcli.inputs.models import PlateSize
from csmcli.inputs.records import Panel
from csmcli.mechanics import Array

_LEAST_RANGE = {"internal": 120.0, "outstand": 40.0, "none": 60.0}


class Marked(NamedTuple):
    name: str
    ratio: float
    shares: dict[str, float]


class Widths(NamedTuple):
    support: str
    ratios: Array
    """Width over thickness; for a strut, length over thickness."""
    shares: dict[str, Array]
    """By theory, for those that cover the plate."""
    marked: list[Marked]


def effective_widths(subject: Subject) -> list[Widths]:
    """Of a plate; or of a section's walls in uniform compression, for each kind of support."""
    item = subject.item
    if isinstance(item, Panel):
        return [_widths(steel_of(item), {"plate": item.plate})]
    design = subject.design
    if design.shape.form == "tube" or not design.has_eurocode:
        raise NoFigure("effective widths are not used for this shape. Use base-curve")
    groups: dict[str, dict[str, PlateSize]] = {}
    for wall in distinct_plates(design.section):
        support = "outstand" if wall.outstand else "internal"
        sizes = {"b": wall.c, "t": wall.t, "support": support}
        groups.setdefault(support, {})[wall.name] = PlateSize.model_construct(None, **sizes)
    return [_widths(design, plates) for plates in groups.values()]


def _widths(steel: Steel, plates: dict[str, PlateSize]) -> Widths:
    marked = [Marked(name, _ratio(one), _shares(steel, one)) for name, one in plates.items()]
    plate = next(iter(plates.values()))
    if not marked[0].shares:
        raise NoFigure(f"no theory covers this plate. {by_each_model(steel, plate)['ec3'].reason}")
    farthest = max(_LEAST_RANGE[plate.support], *(1.4 * one.ratio for one in marked))
    ratios = np.union1d(np.linspace(2, farthest, 160), [one.ratio for one in marked])
    # The thickness varies, so that the plate keeps its proportions in plan.
    found = [
        _shares(steel, plate.model_copy(update={"t": plate.t * _ratio(plate) / ratio}))
        for ratio in ratios.tolist()
    ]
    shares = {
        model: np.array([one.get(model, np.nan) for one in found]) for model in marked[0].shares
    }
    return Widths(plate.support, ratios, shares, marked)


def _ratio(plate: PlateSize) -> float:
    return (plate.length if plate.support == "none" and plate.length else plate.b) / plate.t


def _shares(steel: Steel, plate: PlateSize) -> dict[str, float]:
    findings = by_each_model(steel, plate).items()
    return {model: float(found.values["rho"]) for model, found in findings if not found.reason}
