"""What must hold in the cases of a study, checked before any job starts."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

import numpy as np

from betagrid.errors import InputError, suggestion
from betagrid.files.text import is_file
from betagrid.probability.variable import Variable
from betagrid.quantities import Choice, Parameter
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.reading.keys import check_size
from betagrid.study.solving import ranges
from betagrid.study.solving.batches import Batch, batches, by_choices, complete, designed, kept, variables

BLOCK = 20_000
MAX_CALIBRATED_CASES = 1_000_000


def _blocks(study: Study, share: float = 0.5) -> Iterator[Columns]:
    """The study's cases, with each sought parameter at this share of the way between its bounds."""
    tried = {name: lower + share * (upper - lower) for name, (lower, upper) in study.sought.items()}
    for block in study.grid.blocks(BLOCK):
        yield study.grid.rows(block) | {name: np.full(block.size, value) for name, value in tried.items()}


def _shown(value: object) -> str:
    return ("nothing" if np.isnan(value) else f"{value:g}") if isinstance(value, float) else str(value)


def _moving(study: Study) -> set[str]:
    """The sought parameters, and the definitions that depend on them."""
    moving = set(study.sought)
    for name, expression in study.define.items():
        moving |= {name} if moving & set(expression.names) else set()
    return moving


def check_parameters(study: Study, used: Collection[str]) -> None:
    """The model's parameters that `define` sets, and the model's rules between parameters, in every case."""
    model, document = study.model, study.document
    parameters = {parameter.name: parameter for parameter in model.parameters}
    for name, expression in study.define.items():
        if isinstance(parameters.get(name), Choice):
            raise expression.error("is a choice of words, not a formula. Move it to grid.")
        if parameters and name not in parameters and name not in used:
            raise expression.error(f"is no parameter, and nothing uses it. {suggestion(name, parameters)}")
    defined = [p for p in model.parameters if isinstance(p, Parameter) and p.name in study.define]
    # What depends on a sought parameter is judged case by case, at each value that the search tries.
    moving = _moving(study)
    rules = [rule for rule in model.requirements if not moving & set(rule.parameters)]
    for cases in _blocks(study) if rules or defined else ():
        keep = kept(study, cases)
        for rows, case in by_choices(study, cases):
            for parameter in defined:
                bad = ranges.outside(parameter, case[parameter.name]) & keep[rows]
                if parameter.name not in moving and bad.any():
                    raise study.define[parameter.name].error(
                        ranges.complaint(parameter, case[parameter.name][bad][0])
                    )
            for rule in rules:
                if (bad := np.logical_not(rule.holds(case)) & keep[rows]).any():
                    values = {
                        name: np.broadcast_to(case[name], bad.shape)[bad][0] for name in rule.parameters
                    }
                    member = f"in the case '{case['name'][bad][0]}', " if "name" in case else ""
                    clash = " with ".join(f"{name} = {_shown(value)}" for name, value in values.items())
                    given = [
                        (section, name)
                        for name in values
                        for section in ("grid", "define")
                        if (section, name) in document.lines
                    ]
                    raise document.error(
                        [*given, ("cases",)][0], f"{member}{clash} is not possible. {rule.mend}"
                    )


def first_variables(study: Study) -> dict[str, Variable]:
    """The variables of the study's first case."""
    first = {name: column[:1] for name, column in next(_blocks(study)).items()}
    _, case = next(by_choices(study, first))
    return variables(study, designed(study, case))


def with_variables(study: Study) -> Study:
    """The study with the names of its variables, and the columns of the partial factors that they imply."""
    if not (found := first_variables(study)):
        raise ValueError("the model has no random variable")
    taken = {*study.keys, *study.defaults, *study.define, *found, *(o.name for o in study.model.outputs)}
    factors = {f"factor_{name}": name for name, variable in found.items() if variable.reference is not None}
    factors = {column: name for column, name in factors.items() if column not in taken}
    return replace(study, variable_names=list(found), factors=factors)


def check_study(study: Study) -> None:
    document, calibration = study.document, study.calibration
    if study.tests and study.tests.path and not is_file(study.tests.path):
        raise document.error(("tests",), f"tests: there is no file '{study.tests.path}'. Check its path.")
    for pair, expression in study.correlation.items():
        for name in set(pair) - set(study.variable_names):
            raise expression.error(
                f"names '{name}', which is no variable. {suggestion(name, study.variable_names)}"
            )
    for key, names in {
        ("split_by",): study.split_by,
        ("calibrate", "per"): calibration.per if calibration else (),
    }.items():
        for name in names:
            if name not in study.keys:
                raise document.error(
                    key, f"{'.'.join(key)}: '{name}' is not in grid or cases. {suggestion(name, study.keys)}"
                )
    if calibration:
        check_size(study.grid.size, document.place("calibrate"), MAX_CALIBRATED_CASES, "the calibration")
        for name in set(study.split_by) - {*calibration.per, "target_beta"}:
            raise document.error(
                ("split_by",),
                f"split_by: '{name}' would cut a calibration apart. Split only by the keys of per.",
            )
        for name in _moving(study) & set(calibration.weight.names):
            raise calibration.weight.error(
                f"uses '{name}', which the calibration changes. Use the grid's keys."
            )
        for cases in _blocks(study):
            weight = np.asarray(calibration.weight(complete(study, cases)))
            if not (np.isfinite(weight) & (weight >= 0)).all():
                raise calibration.weight.error("is negative or not a number in some case. Mend the formula.")
    for name in _moving(study) & set(study.where.names if study.where else ()):
        raise document.error(
            ("where",), f"where uses '{name}', which the search changes. Use the grid's keys."
        )
    if study.where and not any(kept(study, study.grid.rows(rows)).any() for rows in study.grid.blocks(BLOCK)):
        raise study.where.error(f"= '{study.where.text}' leaves no case. Loosen it.")
    _check_some_case_makes_sense(study)


def _check_some_case_makes_sense(study: Study) -> None:
    """Statistics that fail in a few cases make those `invalid_design`; in all, they are a typing error."""
    fault = None
    shares = (0.5, 0.25, 0.75, 0.0, 1.0) if study.sought else (0.5,)
    for cases in (cases for share in shares for cases in _blocks(study, share)):
        for batch in batches(study, cases):
            if isinstance(batch, Batch):
                return _try_limit_state(study, batch) if study.has_model and not study.model_name else None
            if not batch.key or (study.sought and batch.key == ("grid",)):
                return None
            fault = fault or batch
    assert fault is not None
    raise study.document.error(
        fault.key, fault.reason if fault.reason.endswith(".") else f"{fault.reason}. Mend it."
    )


def _try_limit_state(study: Study, batch: Batch) -> None:
    """A user's function that sums over its arrays would give a wrong β without failing."""
    problem = batch.problem.take(slice(2))
    if problem.traits.seconds > 0.05:
        return
    u = np.sin(np.arange(len(problem.names) * 3.0)).reshape(-1, 3)
    sampled = problem.for_samples()
    margins = sampled.margins(sampled.joint.values(u))
    place = str(study.model_file or "model")
    if margins is None or isinstance(margins, Mapping) != bool(study.model.modes):
        raise InputError(
            "limit_state must return a margin, or {mode: margin} if the model lists its modes.", place
        )
    if isinstance(margins, Mapping) and not set(margins) <= set(study.model.modes):
        raise InputError(f"limit_state returns the modes {list(margins)}. List them all in modes.", place)
    if np.asarray(sampled.combine(margins)).dtype.kind == "b":
        raise InputError("limit_state returns true or false. Return a margin, which fails where <= 0.", place)
    together = np.broadcast_to(sampled.combine(margins), (problem.size, 3))
    first = problem.take(slice(1))
    alone = [first.margin(first.joint.values(u[:, [sample]])).item() for sample in range(3)]
    if not np.allclose(together[0], alone, rtol=1e-4, atol=1e-4 * np.ptp(alone), equal_nan=True):
        raise InputError(
            "limit_state mixes its samples. Work element by element: np.minimum(a, b), not np.min.", place
        )
