"""`lem schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from lem.cli.common import Force, guarded


@guarded
def schema(
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="OUT.json", help="Write it here.")] = None,
    force: Force = False,
) -> None:
    """Print the JSON Schema of the case file, with which editors complete and check it."""
    from lem.io.schema import case_schema
    from lem.io.text import write_text

    text = json.dumps(case_schema(), indent=1)
    if output:
        write_text(output, text + "\n", overwrite=force)
    else:
        print(text)
