"""The libraries of the optional extra `all`."""

from importlib.util import find_spec


class MissingExtra(Exception):
    """A job needs a library that is not installed. The message gives the install command."""


def require(job: str, *modules: str) -> None:
    """Raise `MissingExtra` unless every one of `modules` can be imported."""
    missing = [module for module in modules if find_spec(module) is None]
    if missing:
        raise MissingExtra(
            f"{job} needs {' and '.join(missing)}. Install the extra `all`: "
            f'pip install ".[all]" in the csm folder, or pip install {" ".join(missing)}'
        )
