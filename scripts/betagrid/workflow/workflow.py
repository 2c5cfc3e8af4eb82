"""The Snakefile's view of the studies: the inputs, commands and resources of its rules.

Nothing numerical is imported here. Snakemake forgets all but the files' times when .snakemake/ goes. So a
solving job's file is named by a digest, and each later step records the digest that it ran on. A step whose
record is not the wanted one is forced.
"""

import hashlib
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from snakemake.io import ancient

from betagrid.errors import InputError, suggestion
from betagrid.files.atomic import sweep
from betagrid.files.layout import FOLDERS, RESULTS, Layout
from betagrid.study.reading.settings import shipped
from betagrid.workflow import needs
from betagrid.workflow.memory import Memory
from betagrid.workflow.request import Request
from betagrid.workflow.run import Run
from betagrid.workflow.sources import read_request

# The names of our own rules, and of what lies in results/ beside the studies' folders.
TAKEN = (
    *("all", "plain_run", "figures", "report", "logs", "fit_model_error", "solve_cases", "gather_cases"),
    *("examine_cases", "write_tables", "draw_figures", "write_report", "write_study_report", "find_exhibit"),
)
TOUCHED = (
    "Warning: --touch marked these cases as up to date, but an earlier study or program solved them. "
    "To solve them again, delete cases.csv."
)
LONG_SECONDS = 120

Inputs = Callable[[Any], list[str]]


def studies_of(workflow: Any, config: Mapping[str, Any]) -> "Studies":
    """Each `use rule` of a module reads the Snakefile again, and gets the same studies."""
    run = Run.of(workflow)
    try:
        request, files = read_request(workflow, config)
    except InputError as error:
        run.refuse(error)
    studies: Studies = run.parts.setdefault(repr(request), Studies(run, request, files))
    return studies


class Studies:
    """The methods that take `wildcards`, or return a function of them, are for the rules."""

    def __init__(self, run: Run, request: Request, files: Mapping[str, Path]) -> None:
        self.run, self.request, self.files = run, request, files
        self.plain = list(dict.fromkeys(request.studies or ()))
        self.targets = [name for name in files if name not in TAKEN and not set(name) & set("{}")]
        self._plans: dict[str, dict[str, Any]] = {}
        self._asked: list[str] = []
        self._wanted: set[tuple[str, str]] = set()

    @cached_property
    def _memory(self) -> Memory:
        return Memory(self.request)

    def _load(self, names: Iterable[str]) -> None:
        self.run.begin()
        new = {}
        for name in (name for name in names if name not in self._plans):
            if outline := self._memory.recall(self.files[name]):
                self._plans[name] = outline
            else:
                new[name] = self.files[name]
        if new:
            answer = self.run.ask("outline", self.request.options(), list(new.values()))
            self._plans |= zip(new, answer["studies"], strict=True)
            if self.run.makes_files:
                self._memory.keep({file: self._plans[name] for name, file in new.items()}, answer["reads"])

    def _ask(self, names: list[str]) -> list[str]:
        """Check these studies, all at once, and stop at those that are broken."""
        for name in names:
            if name not in self.files:
                listed = f"{self.request.config}/config.yaml: studies names '{name}', which has no file."
                unknown = listed if name in self.plain else f"There is no study '{name}'."
                self.run.refuse(f"{unknown} {suggestion(name, self.files)}")
            if name not in self.targets:
                self.run.refuse(f"{self.files[name]}: a study cannot be named '{name}'. Rename the file.")
        self._load(names)
        if errors := [self._plans[name]["error"] for name in names if "error" in self._plans[name]]:
            self.run.refuse("\n".join(errors))
        for name in (name for name in names if name not in self._asked):
            self._asked.append(name)
            plan = self._plans[name]
            # The closing summary has the warnings too, but a dry run has none and a long one's comes late.
            long = sum(plan["jobs"].values()) > LONG_SECONDS and not self._is_current(name, "cases")
            if self.run.workflow.is_main_process and (long or not self.run.makes_files):
                for warning in plan["warnings"]:
                    print(f"Warning: {warning}", file=sys.stderr)
        return names

    def _plan(self, name: str) -> dict[str, Any]:
        return self._plans[self._ask([name])[0]]

    @cached_property
    def _reported(self) -> list[str]:
        """The plain run's studies, and any other whose results are there and up to date."""
        others = [name for name in self.targets if name not in self.plain]
        others = [name for name in others if self.request.layout(name).record_path("figures").exists()]
        self._load([name for name in self.plain if name in self.targets] + others)
        sound = [name for name in others if "error" not in self._plans[name]]
        current = [name for name in sound if self._is_current(name, "cases", *FOLDERS)]
        return self._ask(self.plain + current)

    def _digest(self, name: str, step: str) -> str | None:
        """None for a step that the study does not have."""
        if name:
            digest: str | None = self._plans[name]["digests"][step]
            return digest
        parts = [(each, self._digest(each, step)) for each in self._reported]
        described = repr((parts, self.request.language))
        return hashlib.sha256(described.encode()).hexdigest()[:16]

    def _is_current(self, name: str, *steps: str) -> bool:
        layout, digests = self.request.layout(name), {step: self._digest(name, step) for step in steps}
        return all(layout.is_current(step, digest) for step, digest in digests.items() if digest)

    def _records(self, name: str, *steps: str) -> list[str]:
        """As the rules write them, before a module's prefix."""
        return [Layout(name).record_path(step).as_posix() for step in steps if self._digest(name, step)]

    def _want(self, name: str, step: str, forced: bool = False) -> None:
        self._wanted.add((name, step))
        if self.run.workflow.is_main_process and (forced or not self._is_current(name, step)):
            self.run.force(self.request.layout(name).record_path(step))

    def outputs(self, *steps: str, of: str | None = None) -> Inputs:
        """The inputs of a target: what these steps write for one study, or for those of the plain run."""

        def inputs(wildcards: Any) -> list[str]:
            whole = of is None and "report" in steps
            names = self._reported if whole else self._ask(self.plain if of is None else [of])
            found = [Layout("").report.as_posix()] * whole
            for name in names:
                found += self._records(name, *steps)
                if self.run.takes_stock:
                    layout = self.request.layout(name)
                    files = (path for step in steps if step in FOLDERS for path in layout.files_in(step))
                    found += [(RESULTS / path.relative_to(layout.results)).as_posix() for path in files]
            return found

        return inputs

    def fit(self, wildcards: Any) -> Any:
        """The digest in a solving job's name already covers the fit, so a refit alone solves nothing."""
        fit = self._plan(wildcards.study)["tests"]
        return ancient((Layout(wildcards.study).jobs / fit).as_posix()) if fit else []

    def jobs(self, wildcards: Any) -> list[str]:
        plan, folder = self._plan(wildcards.study), Layout(wildcards.study).jobs
        self._want(wildcards.study, "cases")
        return [(folder / name).as_posix() for name in (*plan["jobs"], plan["tests"]) if name]

    def before(self, step: str, *earlier: str) -> Inputs:
        """The inputs of a step, which are the records of earlier ones."""

        def inputs(wildcards: Any) -> list[str]:
            name = wildcards.get("study", "")
            names = self._ask([name]) if name else self._reported
            self._want(name, step)
            return [record for each in names for record in self._records(each, *earlier)]

        return inputs

    def maker(self, wildcards: Any) -> Any:
        """The record of the step that writes a file of details/, tables/ or figures/."""
        name, step, dag = self._ask([wildcards.study])[0], wildcards.folder, self.run.workflow.dag
        forced = (self.request.layout(name).folder / step / wildcards.file).as_posix() in dag.forcefiles
        self._want(name, step, forced)
        settled = not (forced or dag.forcerules) and self._is_current(name, "cases", "details", step)
        # The record is written last, and yet outdates none of its files.
        return [ancient(record) if settled else record for record in self._records(name, step)]

    def command(self, script: str) -> Callable[..., list[str]]:
        """One program and its arguments, which cmd.exe can run as well.

        Snakemake's `script:` leaves the interpreter's path unquoted, which fails in a folder with a space in
        its name. Snakemake does not track a parameter that depends on `output`, and here the digests decide.
        """

        def words(wildcards: Any, output: Any) -> list[str]:
            name = wildcards.get("study", "")
            if script == "write_report":
                about = [self._digest(name, "report") or "", *([name] if name else self._reported)]
            else:
                about = [self.files[name].as_posix()]
            program = [sys.executable, str(shipped() / "scripts" / f"{script}.py")]
            return [*program, *self.request.options(), "--", output[0], *about]

        return words

    def priority(self, step: str) -> Callable[[Any], float]:
        return lambda wildcards: needs.priority(step, self._plan(wildcards.study), wildcards.get("job"))

    def minutes(self, step: str) -> Callable[[Any, int], int]:
        def request(wildcards: Any, attempt: int) -> int:
            plan = self._plan(wildcards.study) if step != "report" else {}
            return needs.minutes(needs.seconds(step, plan, wildcards.get("job")), attempt)

        return request

    def megabytes(self, step: str) -> Callable[[Any, int], int]:
        def request(wildcards: Any, attempt: int) -> int:
            return needs.megabytes(self._plan(wildcards.study)["values"] if step in FOLDERS else 0, attempt)

        return request

    def close(self) -> Iterator[str]:
        """Leave the results in order, and say what became of each study."""
        if not self._asked and not self._wanted:
            return
        sweep(self.request.results)
        if self.run.workflow.touch:
            finished = self.run.finished
            for name, step in self._wanted:
                layout = self.request.layout(name)
                if layout.record_path(step).as_posix() in finished:
                    layout.accept(step, self._digest(name, step) or "")
        yield from self._summary()

    def _summary(self) -> Iterator[str]:
        solved = [name for name in self._asked if self._is_current(name, "cases")]
        said = {name: self.request.layout(name).record("tables") for name in solved}
        untold = [name for name in solved if not self._is_current(name, "details", "tables")]
        # A run that had nothing to do does not read the cases anew for the sake of its summary.
        passed_over = [] if self.run.finished else untold
        if untold and not passed_over:
            answer = self.run.ask("summarise", self.request.options(), [self.files[name] for name in untold])
            said |= zip(untold, answer["studies"], strict=True)
        for name in (name for name in self._asked if name not in passed_over):
            layout = self.request.layout(name)
            if name not in solved:
                yield f"{name}: not solved"
                continue
            first, *more = said[name]["summary"]
            more += [TOUCHED] * layout.record("cases").get("touched", False)
            yield f"{name}: {first}"
            yield from (f"  {line}" for line in (*more, *self._whereabouts(layout)))
        reported = ("", "report") in self._wanted and self._is_current("", "report")
        if reported and all(self._is_current(name, "cases", *FOLDERS) for name in self._reported):
            yield f"The report is {self.request.layout('').report.as_posix()}"

    def _whereabouts(self, layout: Layout) -> Iterator[str]:
        written = {"cases.csv": "cases", "tables/": "tables", "figures/": "figures"}
        written |= {layout.workbook.name: "tables", layout.report.name: "report"}
        there = (name for name, step in written.items() if self._is_current(layout.study, step))
        yield f"in {layout.folder.as_posix()}/: {', '.join(there)}"
        for target in map(Path, self.run.workflow.dag.targetfiles):
            step = target.parent.name
            if step in FOLDERS and target.parent == layout.folder / step and not target.exists():
                known = [path.name for path in layout.files_in(step)]
                yield f"The study has no {step}/{target.name}. {suggestion(target.name, known)}"
