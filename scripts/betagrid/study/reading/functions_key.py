"""`functions: solver.py`, or `functions: {path: solver.py, seconds: 5}`."""

import logging
import re
from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator, Field

from betagrid.files.sections import Names, Real, Section
from betagrid.files.text import is_file, path_from, read_bytes
from betagrid.files.yaml_file import Document
from betagrid.formulas.operations import FUNCTIONS
from betagrid.formulas.user_functions import Program

log = logging.getLogger(__name__)

MAX_BYTES = 10_000_000


class FunctionsSection(Section):
    path: str
    seconds: Annotated[Real, Field(ge=0, le=1e7)] = 1.0
    arrays: bool = False
    reads: Names = []

    def program(self, document: Document, folder: Path) -> Program:
        """`folder` is the study's, from which the paths lead."""
        path, *reads = (path_from(folder, written) for written in (self.path, *self.reads))
        if path.suffix.lower() != ".py":
            message = f"functions: '{self.path}' is not a Python file. Name one that ends in .py."
            raise document.error(("functions",), message)
        for written, file in zip((self.path, *self.reads), (path, *reads), strict=True):
            if not is_file(file):
                message = f"functions: there is no file '{written}'. Give its path from the study's folder."
                raise document.error(("functions",), message)
        program = Program(path, read_bytes(path, MAX_BYTES), self.seconds, self.arrays, reads)
        if not program.functions:
            message = f"functions: '{self.path}' defines no public function. Add one: def drift(load, E): ..."
            raise document.error(("functions",), message)
        for name in program.functions:
            if name in FUNCTIONS and re.search(rf"\b{name}\s*\(", document.text):
                log.warning(
                    "%s: %s(...) is the function of %s, not the built-in one. Rename yours if that is wrong.",
                    document.place("functions"),
                    name,
                    self.path,
                )
        return program


FunctionsKey = Annotated[
    FunctionsSection, BeforeValidator(lambda given: {"path": given} if isinstance(given, str) else given)
]
