"""The headers that stand for keys of the member file: a dotted path, or its last part."""

import re
from collections.abc import Collection
from functools import cache

from csmcli.inputs.rules import suggest
from csmcli.inputs.tables.headers import Header, label_of
from csmcli.inputs.vocabulary import key_paths

_OTHER_NAMES = {
    "profile": "section",
    "sectionname": "section",
    "steel": "material",
    "steelgrade": "material",
    "project": "project.title",
    # Also keys of a plate; `for_kind` moves them there.
    "b": "section.b",
    "t": "section.t",
}
_LENGTH_LIKE = re.compile(r"l(e|b|cr|k|eff|lt|sys)?[xyz]?$|.*(length|height|buckl|restrain|span$)")
# Last parts that mean something else in most tables: the keys that must stand beside each, by how
# their paths start, and what to say if they do not.
_NEED_COMPANY = {
    "span": (("rotation.", "length"), "Did you mean length? For a rotation check, write"),
    "required": (("rotation.",), "For the rotation capacity, write"),
    "curve": (("rotation.",), "Did you mean curve_y or curve_z? For a rotation check, write"),
    "eta": (("factors.",), "For the factor on the shear area, write"),
}


@cache
def key_labels() -> dict[str, str]:
    leaves: dict[str, list[str]] = {}
    for path in key_paths():
        if path.count(".") == 1:
            leaves.setdefault(label_of(path.partition(".")[2]), []).append(path)
    unique = {leaf: paths[0] for leaf, paths in leaves.items() if len(paths) == 1}
    del unique["member"]  # the member's name; the option is options.member
    return unique | _OTHER_NAMES | {label_of(path): path for path in key_paths()}


def key_for(label: str) -> str | None:
    return key_labels().get(label)


def is_load_instead(header: Header, labels: Collection[str], numbers: bool) -> bool:
    """Whether a header that spells the last part of a key is the name of a load."""
    if header.label == "fy":
        return header.name != "fy" and ("fx" in labels or "fz" in labels)
    if header.label in ("mu", "nu"):
        return not header.name.islower()
    return header.label in ("shear", "bending") and numbers


def doubt_about(header: Header, key: str, keys: Collection[str], plates: bool) -> str | None:
    """Why the header may not be meant as `key`, and the remedy. `keys` are all the table's."""
    if header.label in _NEED_COMPANY:
        company, advice = _NEED_COMPANY[header.label]
        others = [other for other in keys if other != key]
        if not all(any(other.startswith(start) for other in others) for start in company):
            return f"this header is too vague to be read as a key. {advice} {key}. Rename it"
    if not plates and (key == "model" or key.startswith("plate.")):
        return "this key is for a plate, and no row has kind plate. Rename the column"
    return None


def for_kind(path: str, kind: str) -> str:
    if kind.lower() == "plate" and path in ("section.b", "section.t", "length"):
        return f"plate.{path.rpartition('.')[2]}"
    return path


def misspelt_key(header: Header) -> str | None:
    """None for an extra column. For one that may be meant as a key, a hint (perhaps empty)."""
    names = {name for path in key_paths() for name in (path, path.rpartition(".")[2])}
    # Short keys, and the words of ordinary extra columns, are near too much.
    names -= {"name", "member", "checked", "title", "model"}
    near = suggest(header.name, sorted(name for name in names if len(name) > 2), cutoff=0.8)
    group, dot, _ = header.label.partition(".")
    dotted = dot and any(path.startswith(f"{group}.") for path in key_paths())
    if near or dotted:
        return near
    return "Did you mean length or Lcr_y? " if _LENGTH_LIKE.match(header.label) else None
