"""Times betagrid beside tuned OpenTURNS on one core, and checks that they agree. Run by `make benchmark`."""

import os

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENTURNS_NUM_THREADS="1")

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import openturns as ot

from betagrid.arrays import Array
from betagrid.study.grid import Columns
from betagrid.study.reading.loading import load
from betagrid.study.solving.running import solve_blocks

PROBLEM = Path(__file__).parents[1] / "tests" / "data" / "speed.yaml"
SAMPLES = 1_000_000


def monte_carlo_study() -> str:
    """The same problem on 20 × 20 cases."""
    text = PROBLEM.read_text(encoding="utf-8")
    text = text.replace("to: 90, step: 0.14", "to: 86.5, step: 3.5").replace("step: 0.01", "step: 0.25")
    return text.replace("method: form", f"method: {{name: monte_carlo, samples: {SAMPLES}}}")


def best_of(times: int, work: Callable[[], Any]) -> tuple[float, Any]:
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), answer


MARGIN = ot.SymbolicFunction(["E", "fc", "fy", "D", "L"], ["E * (17 * fc + 1.8 * fy) - D - L"])


def peer_event(fck: float, r: float) -> tuple[Any, Any]:
    dead = (17 * fck / 1.4 + 1.8 * 350 / 1.1) / (1.4 + 1.5 * r)
    joint = ot.JointDistribution(
        [
            ot.LogNormalMuSigma(1.1, 0.15 * 1.1).getDistribution(),
            ot.Normal(1.08 * fck, 0.15 * 1.08 * fck),
            ot.LogNormalMuSigma(378, 0.05 * 378).getDistribution(),
            ot.Normal(1.05 * dead, 0.105 * dead),
            ot.GumbelMuSigma(r * dead, 0.25 * r * dead).getDistribution(),
        ]
    )
    return joint, ot.ThresholdEvent(ot.CompositeRandomVector(MARGIN, ot.RandomVector(joint)), ot.Less(), 0)


def peer_form(fck: float, r: float) -> float:
    joint, event = peer_event(fck, r)
    search = ot.AbdoRackwitz()
    search.setStartingPoint(joint.getMean())
    # Its default tolerances cost it time; these leave β within 1e-5.
    for criterion in ("Absolute", "Relative", "Residual", "Constraint"):
        getattr(search, f"setMaximum{criterion}Error")(1e-3)
    analysis = ot.FORM(search, event)
    try:
        analysis.run()
    except RuntimeError:
        return np.nan
    return float(analysis.getResult().getHasoferReliabilityIndex())


def peer_monte_carlo(fck: float, r: float) -> float:
    """Sampling and evaluating directly, which is quicker than OpenTURNS's own simulation algorithm."""
    joint, _ = peer_event(fck, r)
    failures = sum((np.asarray(MARGIN(joint.getSample(10_000))) <= 0).sum() for _ in range(SAMPLES // 10_000))
    return float(failures / SAMPLES)


def compare(
    title: str, path: Path, peer: Callable[[float, float], float], peer_cases: int, unit: str, per_case: int
) -> tuple[Columns, Array]:
    """Prints the rates. The peer's cost is the same for every case, so it solves an even spread of them."""
    study = load(path)
    alone, blocks = best_of(3, lambda: [columns for _, columns in solve_blocks(study, study.grid)])
    command = [sys.executable, "-m", "betagrid", "solve", str(path)]
    with tempfile.TemporaryFile() as table:
        process, _ = best_of(3, lambda: subprocess.run(command, stdout=table, check=True))
    spread = np.linspace(0, study.grid.size - 1, peer_cases).astype(int)
    ours = {name: np.concatenate([block[name] for block in blocks])[spread] for name in blocks[0]}
    seconds, theirs = best_of(2, lambda: np.array(list(map(peer, ours["fck"], ours["r"]))))

    peer_rate = per_case * peer_cases / seconds
    print(f"\n{title}, {study.grid.size:,} cases: {unit} a second")
    print(f"  OpenTURNS {ot.__version__}, tuned ({peer_cases:,} cases) {peer_rate:>14,.0f}")
    for name, taken in (("solving alone", alone), ("whole process", process)):
        rate = per_case * study.grid.size / taken
        print(f"  betagrid, {name} ({taken:.2f} s) {rate:>17,.0f}   {rate / peer_rate:,.0f} times")
    return ours, theirs


def main() -> int:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    ot.ResourceMap.SetAsBool("MarginalTransformationEvaluation-Simplify", False)
    ot.RandomGenerator.SetSeed(1)

    ours, theirs = compare("FORM", PROBLEM, peer_form, 2000, "analyses", 1)
    solved = np.isfinite(theirs)
    form_gap = np.abs(ours["beta"] - theirs)[solved].max()
    print(f"  cases on which OpenTURNS did not converge: {(~solved).sum()}")
    print(f"  largest difference in beta: {form_gap:.1e} (allowed: 1e-3)")

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "monte_carlo.yaml")
        path.write_text(monte_carlo_study(), encoding="utf-8")
        ours, theirs = compare("Monte Carlo", path, peer_monte_carlo, 16, "case-samples", SAMPLES)
    sampling_gap = (np.abs(ours["pf"] - theirs) / np.sqrt((ours["pf"] + theirs) / SAMPLES)).max()
    print(f"  largest difference in pf: {sampling_gap:.1f} standard errors (allowed: 4)")
    return 0 if form_gap < 1e-3 and sampling_gap < 4 else 1


if __name__ == "__main__":
    sys.exit(main())
