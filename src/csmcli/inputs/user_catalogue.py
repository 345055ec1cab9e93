"""The user's own catalogue: a table with a section to a row."""

import os
from collections import Counter
from collections.abc import Collection

from csmcli.inputs.keys import Keys
from csmcli.inputs.numerals import Marks
from csmcli.inputs.rules import Number, listing, suggest
from csmcli.inputs.section import FINISHES, catalogued, read_section
from csmcli.inputs.sources import load
from csmcli.inputs.tables.audit import no_header, rows_above_header
from csmcli.inputs.tables.cells import key_text, marks_of
from csmcli.inputs.tables.files import tables_of
from csmcli.inputs.tables.grid import Table
from csmcli.inputs.tables.headers import Header, label_of, split_header
from csmcli.inputs.tree import Block, Place, Unreadable
from csmcli.inputs.vocabulary import SECTION, key_paths
from csmcli.results.messages import Problem
from csmcli.sections.catalogue import Section, family_names, find_family, find_section
from csmcli.sections.shape import SectionError
from csmcli.sections.shapes import dimension_keys, shape_keys, shape_type

_HEADER = "name, shape, h, b, tw, tf, r"
_PROPERTIES = ("wel", "rmin")
"""Columns of published tables that are one letter from a key."""


def read_catalogue(path: str | os.PathLike[str]) -> tuple[list[Section], list[Problem]]:
    """The sections of a CSV or XLSX file, and a problem for each row that cannot be used."""
    keys = {
        label_of(key): key
        for path_to_key in key_paths()
        if path_to_key.startswith("section.") and "." not in (key := path_to_key[len("section.") :])
    }
    keys |= {"section": "name", "designation": "name", "profile": "name", "family": "family"}
    try:
        file = load(os.fspath(path))
        tables = tables_of(file, lambda cell: split_header(cell, keys.__contains__).label in keys)[
            0
        ]
    except Unreadable as error:
        return [], list(error.problems)

    found: list[tuple[Section, Place]] = []
    problems: list[Problem] = []
    for table in tables:
        if table.header:
            found += _sections_of(table, keys, problems)
    if tables and not any(table.header for table in tables):
        problems.append(no_header(tables[0], _HEADER))
    elif not found and not problems:
        message = f"there is no section in it. Give a header such as {_HEADER}, and rows below it"
        problems.append(Place(file.source).problem(message))
    return _uniquely_named(found, problems), problems


def _sections_of(
    table: Table, keys: dict[str, str], problems: list[Problem]
) -> list[tuple[Section, Place]]:
    faults = list(rows_above_header(table))
    columns: dict[str, tuple[int, Header]] = {}
    for n, (text, unit) in enumerate(zip(table.header, table.units, strict=True)):
        header = split_header(text, keys.__contains__)
        key = keys.get(header.label)
        if key in columns:
            faults.append(table.header_place.problem(f"two columns give {key}. Remove one", text))
        elif key:
            columns[key] = n, header._replace(unit=header.unit or unit)
        elif (near := _near_key(header, keys)) and not table.is_empty(n):
            message = f"this is not a key. {near}Correct it, or give it a header unlike any key"
            faults.append(table.header_place.problem(message, text))
    if faults:
        problems += faults
        return []

    sizes = [
        n
        for key, (n, _) in columns.items()
        if isinstance(key_paths().get(f"section.{key}"), Number)
    ]
    marks = marks_of(table, sizes)
    cells = {key: table.cells(n) for key, (n, _) in columns.items()}
    headers = {key: header for key, (_, header) in columns.items()}
    found, overlong = [], set(table.overlong)
    for row in range(len(table.lines)):
        place = table.place(row)
        filled = {key: column[row] for key, column in cells.items() if column[row].strip()}
        if row in overlong:
            problems.append(place.problem("the row has more cells than the header. Check them"))
        elif section := _section(filled, headers, marks, place, problems):
            found.append((section, place))
    return found


def _near_key(header: Header, keys: dict[str, str]) -> str:
    if header.label in _PROPERTIES:
        return ""
    # Short keys are near too much.
    return suggest(header.name, sorted(key for key in keys.values() if len(key) > 2), cutoff=0.8)


def _section(
    cells: dict[str, str],
    headers: dict[str, Header],
    marks: Marks,
    place: Place,
    problems: list[Problem],
) -> Section | None:
    family = cells.pop("family", "").strip()
    block = Block(place)
    keys = Keys(block, "", problems)
    for key, cell in cells.items():
        try:
            block[key] = key_text(cell, key_paths()[f"section.{key}"], headers[key].unit, marks)
        except ValueError as error:
            keys.refuse(key, str(error))
    dimensions = block.keys() - SECTION.keys()
    if keys.sound and "shape" not in block and _is_standard(block, dimensions):
        # By name it also gets what its standard fixes and a table leaves out, such as corner radii.
        return read_section(Keys(block.without(*dimensions), "", problems))
    if keys.sound and dimensions and "shape" not in block:
        shapes = _shapes_with(dimensions, family, block.get("name", ""))
        if len(shapes) == 1:
            block["shape"] = shapes[0]
        else:
            fit = listing(shapes, "or") if shapes else "no shape"
            keys.refuse(
                "shape", f"{listing(sorted(dimensions))} could be {fit}. Add a shape column"
            )
    return read_section(keys, own_names=True) if keys.sound else None


def _is_standard(block: Block, dimensions: Collection[str]) -> bool:
    standard = catalogued(block.get("name", ""))
    return standard is not None and all(
        block[key].strip() == repr(getattr(standard.shape, key, None)) for key in dimensions
    )


def _shapes_with(dimensions: Collection[str], family: str, name: str) -> list[str]:
    """Where several shapes have these dimensions, a standard family or name may tell which."""
    shapes = [
        key
        for key in shape_keys()
        if set(dimensions) <= (needs := dimension_keys(shape_type(key))).keys()
        and all(size in dimensions for size, required in needs.items() if required)
    ]
    try:
        standard: Section | None = find_section(family_names(find_family(family))[0])
    except SectionError:
        standard = catalogued(name)
    return [standard.shape.key] if standard and standard.shape.key in shapes else shapes


def _uniquely_named(found: list[tuple[Section, Place]], problems: list[Problem]) -> list[Section]:
    """One size may be listed for two fabrications; its names then say which."""
    made = Counter(name for name, _ in {(s.name, s.shape.fabrication) for s, _ in found})
    finishes = {fabrication: finish for finish, fabrication in FINISHES.items()}
    sections: dict[str, Section] = {}
    for section, place in found:
        name, fabrication = section.name, section.shape.fabrication
        if made[name] > 1:
            name = f"{name} {finishes.get(fabrication, fabrication)}"
        if name in sections:
            problems.append(place.problem(f"{name} is listed twice. Rename or delete one", "name"))
        else:
            sections[name] = section._replace(name=name)
    return list(sections.values())
