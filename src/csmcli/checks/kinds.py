"""The calculator for each `kind`."""

import numpy as np

from csmcli.inputs.records import Member, Panel
from csmcli.results.records import MemberResult


def check_item(item: Member | Panel, explain: bool = False) -> MemberResult:
    # Formulas work out both sides of a branch for every load case, and keep one.
    with np.errstate(all="ignore"):
        if isinstance(item, Panel):
            from csmcli.checks.plate import check_plate

            return check_plate(item, explain)
        from csmcli.checks.member import check_member

        return check_member(item, explain)
