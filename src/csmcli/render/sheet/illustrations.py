"""The figures that explain a member's checks."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from csmcli.api.figures.subject import NoFigure, Subject, subject_of
from csmcli.inputs.records import Member, Panel
from csmcli.render.figures import outline, section
from csmcli.render.figures.kinds import KINDS, embedded

_DRAW = {**KINDS, "section": section.draw_state}
_CAPTIONS = {
    "section": "Strain and stress at failure",
    "base-curve": "The section on the base curve and on the stress-strain law",
    "buckling": "Elastic buckling of the section, by finite strips",
    "interaction": "Interaction of axial force and bending",
    "column": "Buckling resistance against length",
    "rotation": "Rotation capacity against slenderness",
    "effective-width": "Effective width by each theory",
}


class Illustration(NamedTuple):
    kind: str
    caption: str
    svg: Markup


def section_drawing(item: Member | Panel, anchor: str) -> Markup:
    return Markup(embedded(partial(outline.draw, item), f"{anchor}-outline"))


def illustrations(item: Member | Panel, anchor: str) -> Iterator[Illustration]:
    subject = subject_of(item)
    for kind in _kinds(subject):
        caption = _CAPTIONS[kind]
        if subject.case and kind not in ("rotation", "effective-width"):
            caption += f", load case {subject.case.name}"
        with suppress(NoFigure):  # the checks stand without their picture
            svg = embedded(partial(_DRAW[kind], subject), f"{anchor}-{kind}")
            yield Illustration(kind, caption, Markup(svg))


def _kinds(subject: Subject) -> Iterator[str]:
    """Only those that bear on a check that was made."""
    item, checked = subject.item, {worst.check.id for worst in subject.result.worst}
    if isinstance(item, Panel):
        yield "effective-width"
        return
    if subject.has_normal_stress:
        yield "section"
    if subject.loads[0] > 0 or subject.loads[1:3].any():
        if item.options.slenderness == "finite_strip" and item.options.sigma_cr is None:
            yield "buckling"
        yield "base-curve"
    elif subject.result.status == "unloaded":
        yield "base-curve"
    if "combined" in subject.checks:
        yield "interaction"
    if item.length and (any("buckling" in name for name in checked) or not subject.case):
        yield "column"
    if item.rotation:
        yield "rotation"
