"""A member's steel, and the steps about it that every one of its checks begins with."""

from csmcli.checks.design import Steel
from csmcli.checks.member import member_design
from csmcli.checks.plate import plate_steel
from csmcli.inputs.records import Member, Panel
from csmcli.results.steps import Step, Steps


def steel_of(item: Member | Panel) -> Steel:
    """The material with its partial factors, without any section."""
    if isinstance(item, Panel):
        return plate_steel(item)
    design = member_design(item)
    return Steel(design.material, design.factors)


def steel_steps(item: Member | Panel) -> tuple[Step, ...]:
    return tuple(Steps(steel_of(item).trace, 0))
