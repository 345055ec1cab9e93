"""The member-force tables of analysis programs: their columns, axes and signs."""

import re
from collections.abc import Collection
from typing import NamedTuple

from csmcli.inputs.tables.headers import ACTION_LABELS, MEMBER_LABELS

ROBOT_KEY = "bar/node/case"


class Layout(NamedTuple):
    program: str
    """Empty for our own columns."""
    members: tuple[str, ...]
    """The labels that can name the member, the best first."""
    actions: dict[str, str]
    axial_sign: str | None = None
    principal_axes: bool = False
    """The program may give an angle's moments about its principal axes."""
    ends_only: bool = False


_CSI_ACTIONS = {"p": "N", "m3": "My", "m2": "Mz", "v3": "Vy", "v2": "Vz", "t": "T"}
ETABS_LABELS = ("beam", "column", "brace", "label")

OWN = Layout("", MEMBER_LABELS, ACTION_LABELS)
SAP2000 = Layout("SAP2000", ("frame",), _CSI_ACTIONS, "tension_positive")
ETABS = Layout("ETABS", ("uniquename", *ETABS_LABELS), _CSI_ACTIONS, "tension_positive")
STAAD = Layout(
    "STAAD",
    ("beam",),
    {"fx": "N", "mz": "My", "my": "Mz", "fz": "Vy", "fy": "Vz", "mx": "T"},
    "compression_positive",  # at the first node
    principal_axes=True,
    ends_only=True,
)
ROBOT = Layout(
    "Robot",
    (ROBOT_KEY,),
    {"fx": "N", "my": "My", "mz": "Mz", "fy": "Vy", "fz": "Vz", "mx": "T"},
    "compression_positive",
    principal_axes=True,
    ends_only=True,
)
_LAYOUTS = (OWN, SAP2000, ETABS, STAAD, ROBOT)
MEMBER_NAMES = {label for layout in _LAYOUTS for label in layout.members}
LAYOUT_LABELS = {"story", *MEMBER_NAMES, *(label for each in _LAYOUTS for label in each.actions)}


def usual_label(label: str) -> str:
    """Newer versions of Robot say member for bar."""
    return ROBOT_KEY if label == "member/node/case" else label


def recognise(labels: Collection[str]) -> Layout:
    present = set(labels)
    if {"p", "station"} <= present and present & {"m2", "m3", "v2", "v3"}:
        if "frame" in present:
            return SAP2000
        if "story" in present and present & set(ETABS.members):
            return ETABS
    if {"beam", "l/c", "node", "fx"} <= present:
        return STAAD
    if ROBOT_KEY in present:
        return ROBOT
    return OWN


def is_other_csi_table(title: str) -> bool:
    """SAP2000 and ETABS put reactions, settings and much else in the same workbook."""
    frame_forces = re.search(r"(?i)(?<!joint )forces - (beam|column|brace|frame)", title)
    return title.startswith("TABLE:") and not frame_forces
