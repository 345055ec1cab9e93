"""`csm verify`."""

from typing import Annotated

import typer

from csmcli.cli import streams
from csmcli.cli.lookups import Format


def verify(
    output_format: Annotated[Format, typer.Option("--format", "-f")] = Format.table,
) -> None:
    """Run the bundled reference cases; exit 1 on a mismatch."""
    from csmcli.api import verifying
    from csmcli.render import verification

    found = verifying.verify()
    if output_format == "json":
        streams.write([verification.as_json(found)])
    else:
        streams.write([verification.as_table(found, streams.screen())], for_people=True)
    raise typer.Exit(0 if found.passed else 1)
