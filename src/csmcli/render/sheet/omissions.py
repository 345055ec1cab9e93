"""What was not checked."""

from collections.abc import Iterator

from csmcli.inputs.records import ACTIONS, Member, Panel
from csmcli.results.records import MemberResult, Result

NEVER_CHECKED = (
    "Connections, welds, bolt holes and the net section, base plates and splices.",
    "Torsion and warping stresses.",
    "Deflection, vibration and every other serviceability limit.",
    "Web bearing and crippling under concentrated loads, stiffeners, and shear lag.",
    "Fatigue, fire, brittle fracture, durability and seismic detailing.",
    "The structure as a whole. The loads are taken as given: already factored, and with any sway "
    "and second-order effects in them. Restraints are taken to be stiff and strong enough.",
)


def partly_checked(result: Result) -> dict[str, list[str]]:
    """The names of the members that each omission is about."""
    members = result.members
    return {
        "Checks that no rule here covers, in": [m.name for m in members if not m.complete],
        "Member buckling, for want of a length, in": [m.name for m in members if not m.length],
        "Any load, since none was given, on": [m.name for m in members if m.status == "unloaded"],
    }


def not_checked(member: MemberResult, item: Member | Panel) -> Iterator[str]:
    """For this member, beyond `NEVER_CHECKED`."""
    if member.status == "unloaded":
        yield "No load was checked: only the resistances are given."
    for worst in member.worst:
        if worst.check.reason:
            title = worst.check.title[0].upper() + worst.check.title[1:]
            yield f"{title}, load case {worst.load_case}: {worst.check.reason}"
    # A check that fails in one case may be incomplete in another, which only a warning records.
    named = {worst.check.reason for worst in member.worst}
    for notice in member.warnings:
        if notice.code == "incomplete" and notice.message not in named:
            yield notice.message
    if isinstance(item, Panel):
        if member.scope != "member":
            yield "Buckling of the member that this plate belongs to."
        return
    if member.scope != "member":
        yield "Member buckling (flexural, torsional and lateral-torsional): no length was given."
    elif item.buckling.restrained:
        yield "Lateral-torsional buckling: the member is declared to be restrained."
    torsion_named = any(worst.check.id == "torsion" for worst in member.worst)
    if item.loads.values[ACTIONS.index("T")].any() and not torsion_named:
        yield "Torsion: the torque given is small, and was ignored."
