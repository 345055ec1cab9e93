"""All the checks of a member that has a length."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from csmcli._calculation import Trace
from csmcli.checks import beam_columns, columns, combined, cross_section, eurocode
from csmcli.checks import lateral_torsional as lateral
from csmcli.checks.cases import COMPRESSION, Action, Cases, bending_actions
from csmcli.checks.columns import MODES, ON_THE_PLATEAU, Mode, Stability
from csmcli.checks.cross_section import METHODS
from csmcli.checks.frame import Frame, Strengths
from csmcli.formulas import derived
from csmcli.mechanics import Array
from csmcli.results.series import Finding, Mask, Outcome, Series
from csmcli.sections.shape import AXES, Axis

_NO_BEAM_COLUMN_RULE = Finding(
    Trace(), reason="No rule here covers a tee or an angle as a beam-column."
)
_COLUMN_IDS = {"y": "flexural_buckling_y", "z": "flexural_buckling_z", "T": "torsional_buckling"}
_LATERAL_ID = "lateral_torsional_buckling"


class Stabilities:
    """A member's buckling resistances, each found once."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._found: dict[tuple[Strengths, Mode | Action], Stability] = {}

    def plain(self, strengths: Strengths, key: Mode | Action) -> Stability:
        """By the member rules alone."""
        strengths = strengths if strengths.from_csm else strengths.code
        if (strengths, key) not in self._found:
            if isinstance(key, Action):
                self._found[strengths, key] = lateral.beam(self.frame, strengths, key)
            else:
                self._found[strengths, key] = columns.column(self.frame, strengths, key)
        return self._found[strengths, key]

    def column(self, strengths: Strengths, mode: Mode) -> Stability:
        found = self.plain(strengths, mode)
        return columns.for_the_csm(self.frame, found, mode) if strengths.method == "csm" else found

    def beam(self, strengths: Strengths, action: Action) -> Stability:
        if strengths.method == "ec3":
            return self.plain(strengths, action)
        if not self.plain(strengths.code, action).finding.reason:
            strengths = strengths.code
        return lateral.for_the_csm(self.frame, strengths, action, self.plain(strengths, action))

    def resistances(self, method: str) -> dict[str, Finding]:
        design = self.frame.design

        def alone(action: Action) -> Strengths:
            group = eurocode.group_alone(design, action) if design.has_eurocode else 3
            return Strengths(design, method, group)

        found = {f"N_b_{mode}": self.column(alone(COMPRESSION), mode).finding for mode in MODES}
        moments = [
            self.beam(alone(action), action).finding
            if lateral.can_buckle(self.frame)
            else cross_section.resistance(design, method, action)
            for action in bending_actions(design, "y")
        ]
        return {**found, "M_b": cross_section.weakest(moments)}


def check(cases: Cases, stabilities: Stabilities, section_checks: list[Series]) -> list[Series]:
    design = cases.design
    groups = cases.class_groups if design.has_eurocode else [(3, np.ones(cases.count, dtype=bool))]
    found: dict[str, dict[str, list[Outcome]]] = defaultdict(lambda: {"csm": [], "ec3": []})
    section_used = cross_section.highest(section_checks, "csm", cases.count)
    for group, where in groups:
        pair = [Strengths(design, method, group) for method in METHODS]
        for strengths in pair:
            for name, outcome in _single(cases, stabilities, strengths, where):
                found[name][strengths.method].append(outcome)
        for mode, method, outcome in _together(cases, stabilities, pair, where, section_used):
            found[f"beam_column_{mode}"][method].append(outcome)

    y, z = map(design.section.axis_name, AXES)
    coupled = any(design.section.shear_centre)
    layout = [
        (_COLUMN_IDS["y"], f"buckling {y}", cases.axial.size, "kN"),
        (_COLUMN_IDS["z"], f"buckling {z}", cases.axial.size, "kN"),
        (_COLUMN_IDS["T"], "flex.-torsional" if coupled else "torsional", cases.axial.size, "kN"),
        (_LATERAL_ID, "lateral-torsional", cases.bending["y"].size, "kNm"),
        ("beam_column_y", f"beam-column {y}", None, ""),
        ("beam_column_z", f"beam-column {z}", None, ""),
        ("beam_column_T", "beam-column twist", None, ""),
    ]
    return [
        Series(name, title, found[name], demand, unit)
        for name, title, demand, unit in layout
        if name in found
    ]


def _single(
    cases: Cases, stabilities: Stabilities, strengths: Strengths, where: Mask
) -> Iterator[tuple[str, Outcome]]:
    frame, design = stabilities.frame, cases.design

    def classed(finding: Finding) -> Finding:
        return cases.by_class(finding) if design.has_eurocode else finding

    if (pushed := where & (cases.N > 0)).any():
        for mode in MODES:
            found = stabilities.column(strengths, mode)
            # A closed section is far too stiff to twist, short of absurd proportions.
            if mode == "T" and design.shape.closed and _far_from_twisting(frame):
                continue
            yield _COLUMN_IDS[mode], cases.axial.against(classed(found.finding), pushed)

    uncovered = np.zeros(cases.count, dtype=bool)
    if design.section.skew and not frame.buckling.restrained:
        uncovered, reason = where & cases.any_moment, lateral.NO_RULE_FOR_ANGLES
    elif cases.bent["z"].any() and lateral.can_buckle_about_z(frame):
        uncovered, reason = where & cases.bent["z"], lateral.NO_RULE_ABOUT_Z
    if uncovered.any():
        yield _LATERAL_ID, Outcome(uncovered, Finding(design.trace, reason=reason))
    if lateral.can_buckle(frame):
        for action, mask in cases.signs("y", where & cases.bent["y"] & ~uncovered):
            finding = classed(stabilities.beam(strengths, action).finding)
            yield _LATERAL_ID, cases.bending["y"].against(finding, mask)


def _far_from_twisting(frame: Frame) -> bool:
    return 0.2**2 * frame.torsional.load > 2 * frame.design.section.A * frame.design.fy


def _together(
    cases: Cases, stabilities: Stabilities, pair: list[Strengths], where: Mask, section_used: Array
) -> Iterator[tuple[Mode, str, Outcome]]:
    frame, design = stabilities.frame, cases.design
    applied = (cases.N > 0) & cases.any_moment
    if lateral.can_buckle(frame):
        # Mz adds to lateral-torsional buckling with no compression too.
        slender = (
            not stabilities.beam(pair[0], a).on_plateau for a in bending_actions(design, "y")
        )
        if (biaxial := where & cases.bent["y"] & cases.bent["z"] & ~applied).any() and any(slender):
            applied = applied | biaxial
    if not (design.shape.shear_centre_on_bending_axis or design.shape.doubly_symmetric):
        if (uncovered := where & applied).any():
            for axis in AXES:
                for method in METHODS:
                    yield axis, method, Outcome(uncovered, _NO_BEAM_COLUMN_RULE)
        where = where & ~applied
    where = where & (applied | combined.shifted(cases))

    for mask, actions in _subsets(cases, where):
        outcomes: dict[bool, dict[Mode, Outcome]] = {}
        for strengths in pair:
            parts = beam_columns.Parts(
                strengths,
                {mode: stabilities.plain(strengths, mode) for mode in MODES},
                stabilities.beam(strengths, actions["y"])
                if strengths.from_csm
                else stabilities.plain(strengths, actions["y"]),
                actions,
            )
            if strengths.from_csm not in outcomes:
                outcomes[strengths.from_csm] = beam_columns.check(cases, frame, parts, mask)
            for mode, outcome in outcomes[strengths.from_csm].items():
                if design.has_eurocode:
                    outcome = outcome._replace(finding=cases.by_class(outcome.finding))
                if strengths.method == "csm" and not outcome.finding.reason:
                    stocky = mask & beam_columns.on_plateau(cases, frame, parts, mode)
                    stocky &= ~np.isnan(section_used)  # an incomplete section is no cap
                    if stocky.any():
                        yield mode, "csm", _not_limiting(outcome, stocky, section_used)
                        outcome = outcome._replace(where=mask & ~stocky)
                yield mode, strengths.method, outcome


def _subsets(cases: Cases, where: Mask) -> Iterator[tuple[Mask, dict[Axis, Action]]]:
    """The cases that share their resistances. With no moment of its own, an axis bends the way
    that the centroid's shift bends it."""
    design = cases.design
    if design.shape.doubly_symmetric and design.shape.shear_centre_on_bending_axis:
        if where.any():
            yield where, {axis: Action(axis) for axis in AXES}
        return
    shift = eurocode.centroid_shift(design)

    def action(axis: Axis, sign: float) -> Action:
        negative = (sign or shift[axis]) < 0 and axis not in design.shape.symmetric_about
        return Action(axis, -1 if negative else 1)

    signs_y, signs_z = (np.sign(cases.M[axis]) for axis in AXES)
    for y, z in sorted(set(zip(signs_y[where], signs_z[where], strict=True))):
        yield where & (signs_y == y) & (signs_z == z), {"y": action("y", y), "z": action("z", z)}


def _not_limiting(outcome: Outcome, where: Mask, section_used: Array) -> Outcome:
    trace = Trace(outcome.finding.trace)
    trace.given(
        "u_section", section_used, "", "The cross-section's utilisation", "the checks above"
    )
    used = trace.calc(derived.plateau_utilisation, outcome.utilisation, section_used)
    finding = outcome.finding._replace(trace=trace, basis="research", note=ON_THE_PLATEAU)
    return Outcome(where, finding, used)
