"""A mapping to its pydantic group, with pydantic's errors turned into located problems."""

from functools import cache
from typing import TypeVar

from pydantic import ValidationError

from csmcli.inputs.keys import Keys
from csmcli.inputs.models import Group, KeyedError, NumberOrGroup, rules_of
from csmcli.inputs.tree import Block

G = TypeVar("G", bound=Group)


def read_group(parent: Keys, key: str, group: type[G]) -> G | None:
    """None if the key is absent or anything in it is wrong."""
    keys = parent.nested(key)
    if keys is None:
        return None
    rules = rules_of(group)
    keys.allow(rules)
    for inner, value in list(keys.values.items()):
        rule = rules[inner]
        if isinstance(rule, NumberOrGroup) and isinstance(value, Block):
            keys.values[inner] = read_group(keys, inner, rule.group)
    try:
        model = group.model_validate(keys.values)
    except ValidationError as error:
        _report(error, keys, group)
        return None
    return model if keys.sound else None


@cache
def default_group(group: type[G]) -> G:
    return group.model_construct()


def _report(error: ValidationError, keys: Keys, group: type[Group]) -> None:
    complete = keys.sound
    for detail in error.errors():
        key = str(detail["loc"][0]) if detail["loc"] else ""
        cause = detail.get("ctx", {}).get("error")
        if detail["type"] == "missing":
            keys.require(key, f"Add it: {rules_of(group)[key].description.lower()}")
        elif key:
            keys.refuse(key, str(cause or detail["msg"]))
        elif complete:  # a rule across keys means little once one of them has been dropped
            keys.refuse(cause.key if isinstance(cause, KeyedError) else "", str(cause))
