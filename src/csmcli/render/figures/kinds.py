"""Each kind of figure, from its subject to its bytes."""

from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure

from csmcli.api.figures.subject import Subject
from csmcli.render.figures import (
    base_curve,
    buckling,
    column,
    effective_width,
    interaction,
    rotation,
    section,
)
from csmcli.render.figures.style import exported, house_style, inline_svg, set_title
from csmcli.render.summary import material_name

Draw = Callable[[Subject], Figure]

KINDS: dict[str, Draw] = {
    "section": section.draw,
    "base-curve": base_curve.draw,
    "buckling": buckling.draw,
    "interaction": interaction.draw,
    "column": column.draw,
    "rotation": rotation.draw,
    "effective-width": effective_width.draw,
}
_SAME_IN_EVERY_CASE = ("rotation", "effective-width")


def plot(subject: Subject, kind: str, file_format: str) -> bytes:
    """A file of its own, with a title. Raises `NoFigure`."""
    result = subject.result
    parts = [result.name, f"{result.section['name']}, {material_name(result)}"]
    if subject.case and kind not in _SAME_IN_EVERY_CASE:
        parts.append(f"load case {subject.case.name}")
    # Formulas work out both sides of a branch, and keep one.
    with house_style(), np.errstate(all="ignore"):
        figure = KINDS[kind](subject)
        set_title(figure, parts)
        return exported(figure, file_format)


def embedded(draw: Callable[[], Figure], prefix: str) -> str:
    """An `svg` element for a page, with ids that begin with `prefix`. Raises `NoFigure`."""
    with house_style(), np.errstate(all="ignore"):
        return inline_svg(draw(), prefix)
