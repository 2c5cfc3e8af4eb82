"""What a run asks of every study, and the options that carry it to the run's child processes."""

import argparse
from pathlib import Path

from betagrid.files.layout import RESULTS, Layout
from betagrid.study.reading.settings import Settings


class Request(Settings):
    """With `imposed`, the language is also that of the studies that name their own."""

    results: Path = RESULTS
    config: Path | None = None
    imposed: bool = False

    def layout(self, study: str) -> Layout:
        return Layout(study, self.results)

    def options(self) -> list[str]:
        return [
            f"--seed={self.seed}",
            f"--language={self.language}",
            f"--formats={','.join(self.figure_formats)}",
            f"--results={self.results.as_posix()}",
            *([f"--config={self.config.as_posix()}"] if self.config else []),
            *["--imposed"] * self.imposed,
        ]

    @classmethod
    def parse(cls, arguments: list[str]) -> tuple["Request", list[str]]:
        """The request in a command line, and the arguments that remain."""
        parser = argparse.ArgumentParser()
        for name in ("seed", "language", "results", "config"):
            parser.add_argument(f"--{name}")
        parser.add_argument("--formats", dest="figure_formats", type=lambda text: text.split(","))
        parser.add_argument("--imposed", action="store_true")
        parser.add_argument("rest", nargs="*")
        given = vars(parser.parse_args(arguments))
        rest = given.pop("rest")
        return cls(**given), rest
