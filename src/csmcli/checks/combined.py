"""Axial force with bending about both axes."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from csmcli._calculation import Num, Trace
from csmcli.checks import csm, eurocode, power_fit
from csmcli.checks.cases import COMPRESSION, Action, Cases, side_note
from csmcli.checks.design import Design
from csmcli.checks.slenderness import stress_together
from csmcli.checks.surfaces import Triple, code_surface, on_surface, power_surface, web_shares
from csmcli.formulas import csm_interaction, statics
from csmcli.formulas import en1993_1_1_2005_sections as ec3
from csmcli.results.messages import Notice
from csmcli.results.records import Basis
from csmcli.results.series import Finding, Mask, Outcome, Series
from csmcli.sections.shape import AXES

_NONLINEAR_UP_TO = {"i": 0.60, "box": 0.60, "tube": 0.27}
"""The slenderness up to which Annex B gives more than the linear sum."""


def interaction(design: Design) -> str:
    """The one asked for, or the default for this shape and steel."""
    if design.options.interaction:
        return design.options.interaction
    if design.shape.form == "other" or design.material.hardening == "quad_linear":
        return "fibre"
    return "standard" if design.material.stainless or design.shape.form == "tube" else "power"


def check(cases: Cases) -> Iterator[Series]:
    design = cases.design
    where = (cases.bent["y"] & cases.bent["z"]) | ((cases.N != 0) & cases.any_moment)
    where |= shifted(cases)
    if design.options.interaction == "fibre":
        where |= cases.any_moment | (cases.N > 0)
    elif interaction(design) == "fibre":
        # About an axis that is not one of symmetry, the bending formula can exceed the model.
        for axis in set(AXES) - set(design.shape.symmetric_about):
            where |= cases.bent[axis]
    if where.any():
        code = list(_eurocode(cases, where)) if design.has_eurocode else []
        yield Series("combined", "combined", {"csm": list(_csm(cases, where, code)), "ec3": code})


def shifted(cases: Cases) -> Mask:
    """The cases where compression alone bends the Eurocode's effective section."""
    if not any(eurocode.centroid_shift(cases.design).values()):
        return np.zeros(cases.count, dtype=bool)
    mask: Mask = (cases.N > 0) & (cases.classes.number == 4)
    return mask


def sizes(cases: Cases) -> Triple:
    return Triple(cases.axial.size, cases.bending["y"].size, cases.bending["z"].size)


def _eurocode(cases: Cases, where: Mask) -> Iterator[Outcome]:
    design = cases.design
    for group, in_group in cases.class_groups:
        # Tension has the gross area whatever the class.
        halves = [(cases.N >= 0, False), (cases.N < 0, True)] if group == 4 else [(where, False)]
        for half, pulled in halves:
            axial = eurocode.tension(design) if pulled else None
            for major, minor, mask in cases.quadrants(where & in_group & half):
                ends = [
                    axial or eurocode.resistance(design, COMPRESSION, group),
                    *(eurocode.resistance(design, action, group) for action in (major, minor)),
                ]
                curved = group == 2 and design.shape.form != "other"
                clause = "6.2.9.1" if curved else "6.2.9.3" if group == 4 else "6.2.9.2"
                clause = "6.2.1(7)" if group == 2 and not curved else clause
                base = Finding(cases.trace, ends[1].basis, eurocode.clause(design, clause))
                outcome = _through(cases, mask, cases.by_class(base), ends, curved)
                if group == 4 and not pulled and not outcome.finding.reason:
                    outcome = _with_shift(cases, outcome)
                yield outcome


def _with_shift(cases: Cases, outcome: Outcome) -> Outcome:
    """The shift's moment is added whichever way it acts, so that more load never helps."""
    design, trace, terms = cases.design, outcome.finding.trace, []
    shift = eurocode.centroid_shift(design)
    if not any(shift.values()):
        return outcome
    for axis in AXES:
        moment = eurocode.resistance(design, Action(axis, -1 if shift[axis] < 0 else 1), 4)
        trace.include(moment.trace)
        title = "Shift of the centroid in compression"
        terms += [
            trace.given(
                f"e_N_{design.section.axis_name(axis)}",
                abs(shift[axis]),
                "mm",
                title,
                "effective section",
            )
        ]
        terms += [moment.resistance]
    extra = trace.calc(ec3.shift_ratio, cases.compression, *terms, axis=design.axes)
    used = trace.calc(ec3.with_shift, outcome.utilisation, extra)
    values = {**outcome.finding.values, "lhs": used}
    return Outcome(outcome.where, outcome.finding._replace(values=values), used)


def _through(
    cases: Cases,
    where: Mask,
    base: Finding,
    ends: Sequence[Finding],
    curved: bool,
) -> Outcome:
    """The Eurocode's surface, or the linear sum, through three resistances."""
    active = (cases.N != 0, cases.bent["y"], cases.bent["z"])
    used = [end for end, acts in zip(ends, active, strict=True) if (acts & where).any()]
    for end in used:
        if end.reason:
            return Outcome(where, base._replace(reason=end.reason))
    trace = Trace(base.trace, *(end.trace for end in ends))
    points = Triple(*(end.resistance or np.inf for end in ends))
    loads, form = sizes(cases), cases.design.shape.form
    if curved:
        a_y, a_z, share_trace = web_shares(cases.design)
        trace.include(share_trace)
        surface = code_surface(form, points, a_y, a_z)
        utilisation, values = on_surface(surface, loads, points, where, trace)
    else:
        if form == "tube":  # it has no axes of its own
            moment = trace.calc(statics.resultant_moment, loads.My, loads.Mz)
            utilisation = trace.calc(
                ec3.tube_linear_interaction, loads.N, points.N, moment, points.My
            )
        else:
            utilisation = _linear(ec3.linear_interaction, cases, points, trace)
        values = {"lhs": utilisation}
    finding = base._replace(
        trace=trace,
        values={**base.values, **_end_values(points), **values},
        note=", ".join(end.note for end in used if end.note),
        warnings=(*base.warnings, *(notice for end in used for notice in end.warnings)),
    )
    return Outcome(where, finding, utilisation)


def _linear(formula: Callable[..., Num], cases: Cases, ends: Triple, trace: Trace) -> Num:
    pairs = (value for pair in zip(sizes(cases), ends, strict=True) for value in pair)
    return trace.calc(formula, *pairs, axis=cases.design.axes)


def _end_values(ends: Triple) -> dict[str, Num]:
    return {"N_Rd": ends.N, "M_y_Rd": ends.My, "M_z_Rd": ends.Mz}


def _csm(cases: Cases, where: Mask, code: list[Outcome]) -> Iterator[Outcome]:
    design, rule = cases.design, interaction(cases.design)
    if rule != "fibre":
        pulled, where = where & (cases.N < 0), where & (cases.N >= 0)
        base = Finding(cases.trace, "research", "the linear sum: this project's rule for tension")
        yield from _own_end_points(cases, pulled, base, csm.tension(design), curved=False)
    if not where.any():
        return
    trace = Trace(cases.trace)
    strain = csm.strain_at(
        design, stress_together(design, cases.buckling_loads, where, trace), trace
    )
    beyond = where & (strain.slenderness > csm.curve_range(design))
    method = {"fibre": _fibre, "power": _power, "standard": _standard}[rule]
    yield from method(cases, where & ~beyond, strain)
    if design.has_eurocode:
        for outcome in code:
            if (mask := outcome.where & beyond).any():
                finding = csm.in_place_of_csm(design, outcome.finding, strain)
                yield Outcome(mask, finding, outcome.utilisation)
    else:
        for outcome in method(cases, beyond, strain):
            warnings = (csm.beyond_range(design), *outcome.finding.warnings)
            yield outcome._replace(finding=outcome.finding._replace(warnings=warnings))


def _own_end_points(
    cases: Cases, where: Mask, base: Finding, axial: Finding, curved: bool
) -> Iterator[Outcome]:
    for major, minor, mask in cases.quadrants(where):
        moments = (csm.resistance(cases.design, action) for action in (major, minor))
        yield _through(cases, mask, base, [axial, *moments], curved)


def _standard(
    cases: Cases, where: Mask, strain: csm.Strain, warnings: tuple[Notice, ...] = ()
) -> Iterator[Outcome]:
    design = cases.design
    basis: Basis = "research" if design.shape.form == "other" else csm.bending_basis(design)
    base = Finding(strain.trace, basis, csm.ANNEX_B, values=strain.values, warnings=warnings)
    stocky = strain.slenderness <= _NONLINEAR_UP_TO.get(design.shape.form, 0.0)
    for curved, mask in ((True, where & stocky), (False, where & np.logical_not(stocky))):
        if mask.any():
            axial = csm.resistance(design, COMPRESSION)
            yield from _own_end_points(cases, mask, base, axial, curved)


def _power(cases: Cases, where: Mask, strain: csm.Strain) -> Iterator[Outcome]:
    design = cases.design
    if design.shape.form not in ("i", "box"):
        message = "interaction: power covers I and box sections only: standard is used."
        yield from _standard(cases, where, strain, (Notice("power_not_covered", message),))
        return
    if not where.any():
        return
    common = Trace(strain.trace)
    ends = power_fit.end_points(design, strain.r, common)
    f_csm = ends.N * design.gamma_M0 / design.section.A
    values = {**strain.values, "f_csm": f_csm, **_end_values(ends)}
    base = Finding(common, "research", f"{csm.PAPER}, Eqs. 20 and 21")
    failed = where & np.isnan(ends.My + ends.Mz)
    if failed.any():
        yield Outcome(failed, base._replace(reason=csm.NOT_CONVERGED))
    where = where & ~failed

    ductile = where & (strain.r >= csm_interaction.LEAST_STRAIN_RATIO)
    curved = ductile & (ductile.any() and power_fit.holds(design))
    if curved.any():
        trace = Trace(common)
        surface = power_surface(design, ends, strain.r, trace)
        used, found = on_surface(surface, sizes(cases), ends, curved, trace, "power")
        yield Outcome(curved, base._replace(trace=trace, values={**values, **found}), used)
    for mask, warnings in ((where & ~ductile, ()), (ductile & ~curved, (power_fit.OUTSIDE,))):
        if mask.any():
            trace = Trace(common)
            formula = csm_interaction.outside_the_fit if warnings else csm_interaction.linear
            used = _linear(formula, cases, ends, trace)
            finding = base._replace(trace=trace, values={**values, "lhs": used}, warnings=warnings)
            yield Outcome(mask, finding, used)


def _fibre(cases: Cases, where: Mask, strain: csm.Strain) -> Iterator[Outcome]:
    if not where.any():
        return
    from csmcli.mechanics.fibre import fibre_section

    design, section = cases.design, cases.design.section
    loads = np.stack([cases.N, cases.M["y"], cases.M["z"]])[:, where]
    limits = np.broadcast_to(strain.r, where.shape)[where]
    failure = fibre_section(section).failure(
        loads, design.material.law, limits, csm.strain_limit(design)[0]
    )
    used, plane = np.full(cases.count, np.nan), np.full((3, cases.count), np.nan)
    used[where], plane[:, where] = design.gamma_M0 / (failure.factor * design.fy), failure.plane.T

    trace, source = Trace(strain.trace), f"{csm.PAPER}, Eqs. 15 to 19"
    trace.given("r_0", plane[0], "", "Strain ratio at the centroid, at failure", source)
    for axis, slope in zip(AXES, plane[1:], strict=True):
        title = "Curvature over eps_y, at failure"
        trace.given(f"kappa_{section.axis_name(axis)}", slope, "1/mm", title, source)
    trace.given("u", used, "", "Utilisation: gamma_M0 over the load factor at failure", source)
    base = Finding(trace, "research", source, values={**strain.values, "lhs": used})
    if (failed := where & np.isnan(used)).any():
        yield Outcome(failed, base._replace(reason=csm.NOT_CONVERGED))
    for major, minor, mask in cases.quadrants(where & ~failed):
        notes = [
            side_note(design, action)
            for action, axis in zip((major, minor), AXES, strict=True)
            if cases.bent[axis][mask].all()
        ]
        yield Outcome(mask, base._replace(note=", ".join(filter(None, notes))), used)
