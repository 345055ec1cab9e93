"""Standard output, standard error and `--output`."""

import os
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NoReturn

import typer

from csmcli.render.text import printable
from csmcli.render.view import Screen

_WIDEST = 120
_PLAIN_ENDINGS = ("", ".txt", ".log", ".out")
_BY_ENDING = {
    ".json": "json",
    ".jsonl": "jsonl",
    ".csv": "csv",
    ".xml": "junit",
    ".md": "markdown",
    ".html": "html",
    ".htm": "html",
}


def chosen_format(asked: str | None, output: Path | None, allowed: Iterable[str]) -> str:
    ending, formats = output.suffix.lower() if output else "", list(allowed)
    if asked is None and ending not in _PLAIN_ENDINGS and _BY_ENDING.get(ending) not in formats:
        refuse(f"{output}: no format has this ending. Give --format: {', '.join(formats)}")
    return str(asked or _BY_ENDING.get(ending, "table"))


def screen(output: Path | None = None) -> Screen:
    if output:
        return Screen()
    colour = (
        sys.stdout.isatty() and os.environ.get("TERM") != "dumb" and not os.environ.get("NO_COLOR")
    )
    width = min(max(shutil.get_terminal_size().columns, 60), _WIDEST)
    return Screen(width, colour, sys.stdout.encoding or "ascii")


def tell(message: object) -> None:
    """On standard error."""
    try:
        print(printable(str(message)), file=sys.stderr)
    except OSError:  # a message that cannot be shown must not change the verdict
        _silence(sys.stderr.fileno())


def refuse(*problems: object) -> NoReturn:
    for problem in problems:
        tell(f"error: {problem}")
    raise typer.Exit(2)


def protect(output: Path | None, inputs: Iterable[str | Path | None]) -> None:
    """Refuse, before any work is done, an output that would replace an input or has no folder."""
    if output is None:
        return
    if os.path.isdir(output) or not os.path.isdir(output.parent):  # noqa: PTH112
        refuse(f"{output}: cannot write there. Name a file in a folder that exists")
    if os.path.realpath(output) in {os.path.realpath(path) for path in inputs if path}:
        refuse(f"{output}: this is one of the inputs. Give --output another name")


def keeps_earlier(output: Path | None, found_any: bool) -> bool:
    """A run that could check nothing leaves an earlier result alone, and says so."""
    kept = output is not None and output.is_file() and not found_any
    if kept:
        tell(f"No member was checked, so {output} is left as it was.")
    return kept


def write(
    pieces: Iterable[str | bytes], output: Path | None = None, for_people: bool = False
) -> None:
    """Data goes out as UTF-8; text `for_people` in the terminal's own encoding."""
    encoding = (sys.stdout.encoding if for_people and not output else None) or "utf-8"
    data = (p.encode(encoding, "backslashreplace") if isinstance(p, str) else p for p in pieces)
    try:
        if output:
            _replace(output, data)
        else:
            sys.stdout.buffer.writelines(data)
            sys.stdout.flush()
    except BrokenPipeError:  # the reader has enough; the exit status still gives the verdict
        _silence(sys.stdout.fileno())
    except OSError as error:
        if not output:
            _silence(sys.stdout.fileno())
        refuse(f"{output or 'standard output'}: cannot write: {error.strerror}")


def _replace(output: Path, data: Iterable[bytes]) -> None:
    stream = output.absolute().as_posix().startswith(("/dev/std", "/dev/fd/"))
    if stream or (output.exists() and not output.is_file()):  # these cannot be replaced
        with output.open("ab") as file:
            file.writelines(data)
        return
    target = output.resolve()
    draft = target.with_name(f".csm-{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            file.writelines(data)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _silence(descriptor: int) -> None:
    """Python flushes again as it exits, and would complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
