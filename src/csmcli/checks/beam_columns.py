"""Members in compression and bending: the code's two expressions."""

from collections.abc import Mapping
from typing import NamedTuple

from csmcli._calculation import Num, Trace
from csmcli.checks import eurocode
from csmcli.checks.cases import Action, Cases
from csmcli.checks.columns import Mode, Stability
from csmcli.checks.frame import Frame, Strengths
from csmcli.checks.lateral_torsional import can_buckle
from csmcli.formulas import en1993_beam_columns as rules
from csmcli.results.messages import Notice
from csmcli.results.series import Finding, Mask, Outcome
from csmcli.sections.shape import AXES, Axis

_SWAY_FACTOR = 0.9
_EXTENDED = Notice(
    "beam_column_extended",
    "The beam-column rules are written for doubly symmetric sections. They are used here with "
    "the lower of flexural and flexural-torsional buckling.",
)


class Parts(NamedTuple):
    """The resistances that the expressions divide by."""

    strengths: Strengths
    columns: Mapping[Mode, Stability]
    beam: Stability
    actions: Mapping[Axis, Action]


class _Expression(NamedTuple):
    modes: tuple[Mode, ...]
    """The lowest of these buckling resistances divides N."""
    k_y: Num
    lateral: bool
    """Whether My is divided by the lateral-torsional resistance."""
    k_z: Num


def check(cases: Cases, frame: Frame, parts: Parts, where: Mask) -> dict[Axis, Outcome]:
    design, trace = frame.design, Trace(cases.trace)
    moments = {axis: parts.strengths.characteristic(parts.actions[axis]) for axis in AXES}
    # With no My to buckle under, a shape that has no lateral-torsional rule needs none.
    lateral = parts.beam.finding if cases.bent["y"][where].all() or _known(parts) else None
    needed = [*(c.finding for c in parts.columns.values()), *moments.values(), lateral]
    for finding in filter(None, needed):
        if finding.reason:
            return dict.fromkeys(AXES, Outcome(where, Finding(trace, reason=finding.reason)))
        trace.include(finding.trace)

    M_Ed = {axis: _design_moment(cases, parts.strengths, axis, trace) for axis in AXES}
    M_Rd = {
        axis: trace.calc(rules.member_moment, moment.resistance, design.gamma_M1, axis=axis)
        for axis, moment in moments.items()
    }
    assumptions: list[str] = []
    factors = _stainless if design.material.stainless else _carbon
    expressions = factors(cases, frame, parts, trace, assumptions)

    extended = not design.shape.doubly_symmetric
    research = extended or any(finding.basis == "research" for finding in moments.values())
    reference = f"{design.code} {'5.5.2' if design.material.stainless else '6.3.3, Annex B'}"
    if design.material.stainless and _hollow(frame):
        reference += ", with the factors of Zhao, Gardner and Young 2016"
    base = Finding(
        trace,
        "research" if research else "standard",
        f"{reference}, with the CSM's resistances" if parts.strengths.from_csm else reference,
        warnings=(_EXTENDED,) if extended and cases.any_moment[where].any() else (),
        assumptions=tuple(assumptions),
    )
    outcomes = {}
    for axis, expression in expressions.items():
        own, N_b = Trace(trace), _lowest(parts, expression.modes)
        M_y_Rd = lateral.resistance if lateral and expression.lateral else M_Rd["y"]
        major, minor = (expression.k_y, M_Ed["y"], M_y_Rd), (expression.k_z, M_Ed["z"], M_Rd["z"])
        used = own.calc(rules.interaction, cases.compression, N_b, *major, *minor, axis=axis)
        values = {"lhs": used, f"k_{axis}y": expression.k_y, f"k_{axis}z": expression.k_z}
        values |= {"N_b": N_b, "M_y_Rd": M_y_Rd, "M_z_Rd": M_Rd["z"]}
        outcomes[axis] = Outcome(where, base._replace(trace=own, values=values), used)
    return outcomes


def on_plateau(cases: Cases, frame: Frame, parts: Parts, axis: Axis) -> Mask:
    """The cases in which no buckling mode of that expression is slender enough to matter."""
    modes = _modes(frame)[axis]
    stocky = all(parts.columns[mode].on_plateau for mode in modes)
    mask: Mask = (stocky | (cases.N <= 0)) & (parts.beam.on_plateau | ~cases.bent["y"])
    return mask


def _known(parts: Parts) -> bool:
    return not parts.beam.finding.reason


def _modes(frame: Frame) -> dict[Axis, tuple[Mode, ...]]:
    if frame.design.material.stainless:
        return {"y": ("y", "z", "T"), "z": ("z", "T")}
    return {"y": ("y",), "z": ("z",) if frame.design.shape.doubly_symmetric else ("z", "T")}


def _lowest(parts: Parts, modes: tuple[Mode, ...]) -> float:
    lowest: float = min(parts.columns[mode].finding.resistance for mode in modes)
    return lowest


def _hollow(frame: Frame) -> bool:
    shape = frame.design.shape
    return shape.form == "box" and shape.fabrication != "welded"


def _design_moment(cases: Cases, strengths: Strengths, axis: Axis, trace: Trace) -> Num:
    moment, shift = cases.bending[axis].size, abs(eurocode.centroid_shift(cases.design)[axis])
    if not shift or strengths.group < 4 or strengths.from_csm:
        return moment
    return trace.calc(rules.shifted_moment, moment, cases.compression, shift, axis=axis)


def _axial_ratios(cases: Cases, frame: Frame, parts: Parts, trace: Trace) -> dict[Axis, Num]:
    resistances = {"y": _lowest(parts, ("y",)), "z": _lowest(parts, _modes(frame)["z"])}
    return {
        a: trace.calc(rules.axial_ratio, cases.compression, resistances[a], axis=a) for a in AXES
    }


def _moment_factor(frame: Frame, name: str, trace: Trace, assumptions: list[str]) -> Num:
    buckling, title = frame.buckling, "Equivalent uniform moment factor"
    given, psi = getattr(buckling, f"Cm{name}"), buckling.psi_z if name == "z" else buckling.psi_y
    if given is not None or psi is None:
        if given is None:
            assumptions.append("A moment with no psi or Cm given is taken as uniform.")
        source = "input" if given else "uniform moment"
        return trace.given(f"C_m_{name}", given or 1.0, "", title, source)
    factor = trace.calc(
        rules.uniform_moment_factor, psi, axis="z" if name == "z" else "y", symbol=f"C_m_{name}"
    )
    if (
        name != "LT"
        and frame.L_cr["z" if name == "z" else "y"] > frame.length
        and factor < _SWAY_FACTOR
    ):
        assumptions.append(f"Lcr_{name} exceeds the length, so the member sways: Cm{name} = 0.9.")
        return trace.given(f"C_m_{name}", _SWAY_FACTOR, "", title, "Table B.3, for a sway mode")
    return factor


def _carbon(
    cases: Cases, frame: Frame, parts: Parts, trace: Trace, assumptions: list[str]
) -> dict[Axis, _Expression]:
    shape, n = frame.design.shape, _axial_ratios(cases, frame, parts, trace)
    plastic = parts.strengths.group == 2 and shape.form != "other"
    slenderness = {axis: parts.columns[axis].slenderness for axis in AXES}
    major = rules.plastic_factor if plastic else rules.elastic_factor
    minor = rules.i_plastic_minor_factor if plastic and shape.form == "i" else major
    k_yy, k_zz = (
        trace.calc(
            formula,
            _moment_factor(frame, axis, trace, assumptions if cases.bent[axis].any() else []),
            slenderness[axis],
            n[axis],
            axis=axis,
        )
        for formula, axis in zip((major, minor), AXES, strict=True)
    )
    k_yz = trace.calc(rules.cross_factor, 0.6 if plastic else 1.0, k_zz, axis="z", symbol="k_yz")
    if shape.closed or not can_buckle(frame):
        k_zy = trace.calc(
            rules.cross_factor, 0.6 if plastic else 0.8, k_yy, axis="y", symbol="k_zy"
        )
    else:
        C_m = _moment_factor(frame, "LT", trace, assumptions if cases.bent["y"].any() else [])
        twisting = rules.plastic_torsional_factor if plastic else rules.elastic_torsional_factor
        k_zy = trace.calc(twisting, C_m, slenderness["z"], n["z"])
    modes = _modes(frame)
    return {
        "y": _Expression(modes["y"], k_yy, True, k_yz),
        "z": _Expression(modes["z"], k_zy, True, k_zz),
    }


def _stainless(
    cases: Cases, frame: Frame, parts: Parts, trace: Trace, assumptions: list[str]
) -> dict[Axis, _Expression]:
    n, k = _axial_ratios(cases, frame, parts, trace), {}
    for axis in AXES:
        state = parts.columns[axis].slenderness, n[axis]
        if _hollow(frame):
            constants = rules.HOLLOW_COEFFICIENTS[frame.design.material.family]
            k[axis] = trace.calc(rules.stainless_hollow_factor, *constants, *state, axis=axis)
        else:
            k[axis] = trace.calc(rules.stainless_factor, *state, axis=axis)
    assumptions.append("The stainless beam-column rules take every moment as uniform.")
    modes = _modes(frame)
    return {
        "y": _Expression(modes["y"], k["y"], False, k["z"]),
        "z": _Expression(modes["z"], 1.0, True, k["z"]),
    }
