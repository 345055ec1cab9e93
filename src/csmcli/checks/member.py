"""`kind: member`: every calculator that its description calls for."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from csmcli.checks import cross_section, rotation, stability, torsion, verdict
from csmcli.checks.cases import Cases
from csmcli.checks.cross_section import METHODS
from csmcli.checks.describe import material_data
from csmcli.checks.design import Design, design_of
from csmcli.checks.frame import Frame
from csmcli.formulas.csm_base_curve import STRAIN_RATIO_LIMIT
from csmcli.inputs.records import ACTIONS, Loads, Member
from csmcli.results.messages import Notice
from csmcli.results.records import MemberResult
from csmcli.sections.summary import section_data

NO_LENGTH = "No length was given: member buckling was not checked."


def member_design(member: Member) -> Design:
    assert member.section is not None
    shape = member.section.shape
    return design_of(shape, member.material, member.factors, member.options, member.web)


def check_member(member: Member, explain: bool) -> MemberResult:
    assert member.section is not None
    design, section_name = member_design(member), member.section.name
    if member.rotation and not member.loads.names:
        # Rotation capacity needs no load, but a check needs a load case to stand in.
        member = replace(member, loads=Loads(["no load"], np.zeros((len(ACTIONS), 1))))
    cases = Cases(design, member.loads.values)
    series = cross_section.check(cases)
    resistances = {method: cross_section.resistances(design, method) for method in METHODS}
    if member.length:
        stabilities = stability.Stabilities(Frame(design, member.length, member.buckling))
        series += stability.check(cases, stabilities, series) if cases.count else []
        resistances = {m: found | stabilities.resistances(m) for m, found in resistances.items()}
    if cases.T.any():
        series += torsion.check(cases)
    if member.rotation:
        series.append(rotation.check(cases, member, member.rotation))
    report = verdict.Report(
        kind="member",
        methods=METHODS if member.method == "csm" else METHODS[::-1],
        series=series,
        resistances=resistances,
        section=section_data(section_name, design.shape, design.material.family),
        material=material_data(design.material),
        steel=design,
        length=member.length,
        assumptions=list(_assumptions(member, cases)),
        warnings=list(_warnings(member, design)),
    )
    return verdict.member_result(member, report, explain)


def _assumptions(member: Member, cases: Cases) -> Iterator[str]:
    section = cases.design.section
    if not member.length:
        yield NO_LENGTH
    elif member.buckling.restrained:
        yield "The member is restrained against lateral-torsional buckling."
    if member.section and member.section.fabrication_assumed:
        yield f"The section is taken as {section.shape.fabrication.replace('_', '-')}."
    if section.skew and cases.any_moment.any():
        yield "My and Mz are resolved to the principal axes u and v; the angle is free to deflect."
    if any(section.shear_centre) and cases.values[3:5].any():
        yield "Shear forces act through the shear centre."
    if not section.shape.doubly_symmetric and cases.N.any():
        yield "N acts at the centroid. Give the moment from any eccentric connection."
    if cases.T.any():
        yield torsion.IGNORED


def _warnings(member: Member, design: Design) -> Iterator[Notice]:
    shape, options, section = design.shape, design.options, design.section
    if shape.form in ("i", "box") and section.Iz > 1.001 * section.Iy:
        message = "y is this section's weaker axis, as its b is large. Check h, b, My and Mz."
        yield Notice("weak_y_axis", message)
    if not member.length and member.buckling.model_fields_set:
        yield Notice("unused_buckling", "The buckling keys have no effect without a length.")
    if member.method != "csm":
        return
    if (options.strain_limit or 0) > STRAIN_RATIO_LIMIT:
        yield Notice("strain_limit", "The CSM was calibrated for strain ratios up to 15.")
    if design.material.hardening == "quad_linear" and shape.fabrication == "cold_formed":
        message = "quad_linear describes hot-rolled steel; cold-formed steel has no yield plateau."
        yield Notice("quad_linear_cold_formed", message)
    if design.part.published_built_up:
        message = (
            "built_up: published ignores the fastener spacing. The paper's own predictions "
            "average 1.05 times its tests, and reach 1.27."
        )
        yield Notice("built_up_published", message)
