"""Rule a section out without a buckling analysis, which is most of the cost of a check."""

from dataclasses import replace

import numpy as np

from csmcli.checks import csm
from csmcli.checks.cases import Cases
from csmcli.checks.kinds import check_item
from csmcli.checks.member import member_design
from csmcli.inputs.records import Member
from csmcli.results.records import CheckResult
from csmcli.sections.shape import AXES

_NEVER_BUCKLES = 1e6
"""As a local buckling stress, in MPa."""
_MARGIN = 1.05
"""A beam-column's interaction factors can rise a little with its cross-section resistance."""
_SURFACE_MARGIN = 1.25
"""The interaction surfaces change their shape with the strain ratio."""


def cannot_pass(member: Member) -> bool:
    """True only for a member that is sure to fail."""
    return _beyond_full_plasticity(member) or _fails_even_if_stocky(member)


def _beyond_full_plasticity(member: Member) -> bool:
    design = member_design(member)
    cases, section = Cases(design, member.loads.values), design.section
    stress = design.fy * design.material.law.stress(csm.strain_limit(design)[0])
    needed = [cases.axial.size / section.A]
    needed += [cases.bending[axis].size / section.about[axis].W_pl for axis in AXES]
    return bool(np.max(needed) * design.gamma_M0 > _MARGIN * stress)


def _fails_even_if_stocky(member: Member) -> bool:
    options = member.options.model_copy(update={"sigma_cr": _NEVER_BUCKLES})
    result = check_item(replace(member, options=options, rotation=None))
    if member.method == "ec3":
        return result.status == "fail"
    checks = (worst.check for worst in result.worst)
    return any(
        (check.utilisation or 0) > (_SURFACE_MARGIN if _uses_a_surface(check) else _MARGIN)
        for check in checks
    )


def _uses_a_surface(check: CheckResult) -> bool:
    return check.id in ("combined", "shear_bending") or check.note == "on the plateau"
