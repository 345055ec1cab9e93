"""A step's formula as MathML.

Chromium never breaks a line inside a `math` element. So a long formula is written as several,
between which the line may break, and a fraction or a root too wide for a line is written flat.
"""

import ast
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from csmcli.render.sheet.notation import parts

_LINE = 46.0
"""The widest box, in digits. The formula column holds this in the widest of the math fonts."""
_SCRIPT = 0.75
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RELATIONS = {ast.Lt: "&lt;", ast.LtE: "≤", ast.Gt: "&gt;", ast.GtE: "≥"}
_SYMBOL = re.compile(r"\b(?!pi\b|inf\b|nan\b)[A-Za-z]\w*\b(?!\()")
_NEEDS_A_DOT = re.compile("(<msup>|<mrow>)*<(mn|mfrac)>")
_SUBSCRIPTED = re.compile(r"<msub>(<mi>\w+</mi><mtext>[^<]*</mtext>)</msub>")
_SIGNS = {ast.Add: "+", ast.Sub: "−"}


class _Box(NamedTuple):
    """What no line may break."""

    markup: str
    width: float
    tall: bool = False


class _Run(NamedTuple):
    boxes: list[_Box]
    rank: int = _ATOM

    @property
    def whole(self) -> _Box:
        return _joined(self.boxes)


@lru_cache(maxsize=8192)
def equation(formula: str) -> Markup:
    """The right-hand side `formula`, from its equals sign."""
    first, *rest = _run(_parse(formula), flat=False).boxes
    boxes = [_joined([_operator("="), first])]
    for box in rest:  # fewer elements make a smaller page
        if boxes[-1].width + box.width <= _LINE / 2:
            boxes[-1] = _joined([boxes[-1], box])
        else:
            boxes.append(box)
    return Markup("<wbr>".join(f"<math>{box.markup}</math>" for box in boxes))


@lru_cache(maxsize=1024)
def relation(conditions: str) -> Markup:
    """Inequalities with commas between them, for a line of text."""
    listed = _parse(f"{conditions},")
    assert isinstance(listed, ast.Tuple)
    tests = (_run(test, flat=True).whole for test in listed.elts)
    return Markup(", ".join(f"<math>{test.markup}</math>" for test in tests))


def _parse(formula: str) -> ast.expr:
    return ast.parse(formula.replace("^", "**"), mode="eval").body


def _run(node: ast.expr, flat: bool) -> _Run:
    """With `flat`, a fraction is written with a slash, as suits one inside another."""
    match node:
        case ast.Constant(int() | float() as value):
            return _number(value)
        case ast.Name(name):
            return _Run([_name(name)])
        case ast.UnaryOp(ast.USub(), operand):
            minus = _Box('<mo form="prefix">−</mo>', 1.3)
            return _Run(_led(minus, _at_least(_PRODUCT, _run(operand, flat))), _SUM)
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            second = _at_least(_PRODUCT, _run(right, flat))
            return _Run(_run(left, flat).boxes + _led(_operator(_SIGNS[type(sign)]), second), _SUM)
        case ast.BinOp(left, ast.Mult(), right):
            return _product(left, right, flat)
        case ast.BinOp(left, ast.Div(), right):
            return _quotient(left, right, flat)
        case ast.BinOp(left, ast.Pow(), right):
            return _power(_at_least(_ATOM, _run(left, flat)), _run(right, flat=True).whole)
        case ast.Call(ast.Name(name), arguments):
            return _call(name, [_run(argument, flat) for argument in arguments])
        case ast.Compare(left, [test], [right]):
            second = _led(_operator(_RELATIONS[type(test)]), _run(right, flat).boxes)
            return _Run(_run(left, flat).boxes + second, _SUM)
    raise ValueError(f"no MathML for {ast.unparse(node)}")


def _number(value: float) -> _Run:
    """Powers of ten go in threes, so that 14.6×10⁶ Nmm reads as kNm."""
    exact = Decimal(repr(value)).normalize()
    power = 0 if not exact or -4 <= exact.adjusted() < 6 else exact.adjusted() // 3 * 3
    digits = f"{exact.scaleb(-power):f}"
    if not power:
        return _Run([_Box(f"<mn>{digits}</mn>", len(digits))])
    ten = f"<msup><mn>10</mn><mn>{str(power).replace('-', '−')}</mn></msup>"
    markup = f'<mrow><mn>{digits}</mn><mo lspace="0" rspace="0">×</mo>{ten}</mrow>'
    return _Run([_Box(markup, len(digits) + 4.8)], _POWER)


def _name(name: str) -> _Box:
    letter, below = parts({"inf": "∞", "nan": "undefined"}.get(name, name))
    if not below:
        return _Box(f"<mi>{letter}</mi>", 0.3 + len(letter))
    markup = f"<msub><mi>{letter}</mi><mtext>{below}</mtext></msub>"
    return _Box(markup, 0.5 + len(letter) + _SCRIPT * len(below))


def _product(left: ast.expr, right: ast.expr, flat: bool) -> _Run:
    first = _at_least(_PRODUCT, _run(left, flat))
    second = _at_least(_PRODUCT, _run(right, flat))
    if flat and isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div):
        first = _bracketed(first)  # a/b c could be read as a/(b c)
    if flat and isinstance(right, ast.BinOp) and isinstance(right.op, ast.Div):
        second = _bracketed(second)
    # Symbols stand side by side, but figures need a dot between them.
    beside = _SYMBOL.search(ast.unparse(right)) and not _NEEDS_A_DOT.match(second[0].markup)
    times = _Box('<mo rspace=".2em">\u2062</mo>', 0.4) if beside else _operator("⋅", 1.3)
    return _Run(first + _led(times, second), _PRODUCT)


def _quotient(left: ast.expr, right: ast.expr, flat: bool) -> _Run:
    over, under = _run(left, flat=True), _run(right, flat=True)
    width = max(over.whole.width, under.whole.width) + 0.5
    if not flat and width <= _LINE - 8:
        markup = f"<mfrac>{_row(over.whole)}{_row(under.whole)}</mfrac>"
        return _Run([_Box(markup, width, tall=True)], _POWER)
    slash = _Box('<mo lspace="0" rspace="0">/</mo>', 1.0)
    divisor = _at_least(_POWER, under)
    if "×" in divisor[0].markup and isinstance(right, ast.Constant):
        divisor = _bracketed(divisor)
    return _Run(_at_least(_PRODUCT, over) + _led(slash, divisor), _PRODUCT)


def _power(base: list[_Box], exponent: _Box) -> _Run:
    """A base in brackets that may break carries the power on its closing bracket."""
    *before, last = base
    if subscripted := _SUBSCRIPTED.fullmatch(last.markup):
        markup = f"<msubsup>{subscripted[1]}{_row(exponent)}</msubsup>"
    else:
        markup = f"<msup>{_row(last)}{_row(exponent)}</msup>"
    return _Run([*before, _Box(markup, last.width + _SCRIPT * exponent.width, last.tall)], _POWER)


def _call(name: str, arguments: list[_Run]) -> _Run:
    inside = arguments[0].boxes
    if name == "sqrt":
        whole = _joined(inside)
        if whole.width > _LINE - 8:
            return _power(_bracketed(inside, breaking=True), _Box("<mn>0.5</mn>", 3))
        return _Run([_Box(f"<msqrt>{whole.markup}</msqrt>", whole.width + 1.6, whole.tall)], _POWER)
    for argument in arguments[1:]:
        inside = [*inside[:-1], _joined([inside[-1], _operator(",", 1.0)]), *argument.boxes]
    return _Run(_led(_Box(f"<mi>{name}</mi>", len(name) + 0.5), _bracketed(inside)), _POWER)


def _at_least(rank: int, run: _Run) -> list[_Box]:
    return run.boxes if run.rank >= rank else _bracketed(run.boxes)


def _bracketed(boxes: list[_Box], breaking: bool = False) -> list[_Box]:
    whole = _joined(boxes)
    if not breaking and whole.width <= _LINE - 10:
        fence = "<mo>{}</mo>" if whole.tall else '<mo stretchy="false">{}</mo>'
        markup = f"<mrow>{fence.format('(')}{whole.markup}{fence.format(')')}</mrow>"
        return [_Box(markup, whole.width + (2.2 if whole.tall else 1.5), whole.tall)]
    # Each bracket stands alone in its row, so it cannot stretch and is given a size.
    size = ' class="tall"' if whole.tall else ""
    opening, closing = (_Box(f'<mo stretchy="false"{size}>{mark}</mo>', 1.2) for mark in "[]")
    return [*_led(opening, boxes), closing]


def _operator(sign: str, width: float = 2.2) -> _Box:
    # At the start of a `math` element, these would lose their spacing.
    form = ' form="infix"' if sign in _SIGNS.values() else ""
    return _Box(f"<mo{form}>{sign}</mo>", width)


def _led(operator: _Box, boxes: list[_Box]) -> list[_Box]:
    """A line breaks before an operator, never after it."""
    return [_joined([operator, boxes[0]]), *boxes[1:]]


def _joined(boxes: Sequence[_Box]) -> _Box:
    markup = "".join(box.markup for box in boxes)
    return _Box(markup, sum(box.width for box in boxes), any(box.tall for box in boxes))


def _row(box: _Box) -> str:
    """Fractions and powers take exactly one element for each part."""
    return box.markup if box.markup.count("<") == 2 else f"<mrow>{box.markup}</mrow>"
