"""Flexural, torsional and flexural-torsional buckling in compression."""

from typing import Literal, NamedTuple

from csmcli._calculation import Num, Trace
from csmcli.checks import cross_section
from csmcli.checks.cases import COMPRESSION
from csmcli.checks.frame import Frame, Strengths
from csmcli.formulas import csm_members
from csmcli.formulas import en1993_1_1_2005_members as ec3
from csmcli.results.series import Finding, joint_basis
from csmcli.sections.shape import Axis

Mode = Literal["y", "z", "T"]
MODES: tuple[Mode, ...] = ("y", "z", "T")
ON_THE_PLATEAU = "on the plateau"
_BATTENED = (
    "With so wide a gap this is a battened member (EN 1993-1-1 6.4), which no rule here covers."
)


class Stability(NamedTuple):
    finding: Finding
    slenderness: float = 0.0
    on_plateau: bool = True


class Curve(NamedTuple):
    alpha: float
    plateau: float
    name: str
    source: str

    @property
    def label(self) -> str:
        return f"curve {self.name}" if self.name else f"alpha {self.alpha}"


def column(frame: Frame, strengths: Strengths, mode: Mode) -> Stability:
    """By the member rules, from whichever strengths they are given."""
    design, squash = frame.design, strengths.characteristic(COMPRESSION)
    if squash.reason:
        return Stability(squash, on_plateau=False)
    if mode == "z" and frame.battened:
        return Stability(Finding(squash.trace, reason=_BATTENED), on_plateau=False)
    critical = frame.torsional if mode == "T" else frame.flexural[mode]
    name = mode if mode == "T" else design.section.axis_name(mode)
    trace, curve = Trace(squash.trace, critical.trace), _curve(frame, mode)
    published = design.published_built_up and mode != "T"
    formula = csm_members.built_up_slenderness if published else ec3.slenderness
    slenderness = trace.calc(formula, squash.resistance, critical.load, axis=name)
    chi = reduction(curve, slenderness, name, trace)
    N_b = trace.calc(ec3.buckling_resistance, chi, squash.resistance, design.gamma_M1, axis=name)

    reference = "EN 1993-1-1:2005 6.3.1"
    if design.material.stainless:
        reference = "EN 1993-1-4:2006+A2:2020 5.4.2"
    if strengths.from_csm:
        reference = "Hossain, Sakib and Alam" if published else f"{reference}, with A f_csm"
    values = {"N_cr": critical.load, "slenderness": slenderness, "chi": chi, **curve_values(curve)}
    finding = squash._replace(
        trace=trace,
        reference=reference,
        resistance=float(N_b),
        values=values,
        note=curve.label,
        assumptions=(*squash.assumptions, *frame.defaulted("Lcr_y", "Lcr_z", "Lcr_T")),
    )
    return Stability(finding, float(slenderness), bool(slenderness <= curve.plateau))


def for_the_csm(frame: Frame, code: Stability, mode: Mode) -> Stability:
    """On the plateau there is no buckling to stop the section short of its CSM resistance."""
    section = cross_section.resistance(frame.design, "csm", COMPRESSION)
    if not code.on_plateau or section.reason:
        return code
    trace = Trace(code.finding.trace, section.trace)
    resistances = section.resistance, code.finding.resistance
    N_b = float(trace.calc(csm_members.plateau_resistance, *resistances, axis=mode))
    basis = joint_basis(section, code.finding)
    finding = code.finding._replace(trace=trace, resistance=N_b, basis=basis, note=ON_THE_PLATEAU)
    return code._replace(finding=finding)


def reduction(curve: Curve, slenderness: Num, name: str, trace: Trace) -> Num:
    state_curve(curve, trace)
    phi = trace.calc(ec3.phi, curve.alpha, slenderness, curve.plateau, axis=name)
    return trace.calc(ec3.reduction, phi, slenderness, curve.plateau, axis=name)


def state_curve(curve: Curve, trace: Trace) -> None:
    title = f"Imperfection factor, curve {curve.name}" if curve.name else "Imperfection factor"
    trace.given("alpha", curve.alpha, "", title, curve.source)


def curve_values(curve: Curve) -> dict[str, Num]:
    return {"curve": curve.name or None, "alpha": curve.alpha, "lambda_0": curve.plateau}


def _curve(frame: Frame, mode: Mode) -> Curve:
    """Torsional modes take the minor axis's curve; for stainless steel, since Amendment A2."""
    design, material = frame.design, frame.design.material
    axis: Axis = "y" if mode == "y" else "z"
    given = frame.buckling.curve_y if axis == "y" else frame.buckling.curve_z
    if given:
        return Curve(ec3.IMPERFECTION[given], 0.2, given, "input")
    if design.published_built_up and mode != "T":
        return Curve(*csm_members.BUILT_UP_CURVE, "", "Hossain, Sakib and Alam, Section 6")
    if material.stainless:
        alpha, plateau = design.shape.stainless_curve(axis, material.family)
        return Curve(alpha, plateau, "", "EN 1993-1-4:2006+A2:2020 Table 5.3")
    s460 = material.grade == "S460" or (material.grade is None and material.fy >= 460)
    name = design.shape.carbon_curve(axis, s460)
    return Curve(ec3.IMPERFECTION[name], 0.2, name, "EN 1993-1-1:2005 Table 6.2")
