"""The records that carry words rather than figures."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Notice:
    """A warning. `code` is stable; the message may be reworded."""

    code: str
    message: str


@dataclass(frozen=True)
class Problem:
    """Input that could not be used: where it is, what is wrong, and what to do."""

    source: str
    line: int | None
    path: str
    """The key or column at fault, such as `loads[0].My`; empty for a whole file."""
    message: str

    def __str__(self) -> str:
        place = f"{self.source}:{self.line}" if self.line else self.source
        return ": ".join(part for part in (place, self.path, self.message) if part)


@dataclass(frozen=True)
class Project:
    """The heading of a calculation sheet."""

    title: str = ""
    job: str = ""
    by: str = ""
    checked: str = ""
