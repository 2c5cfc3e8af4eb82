"""Sampling that adapts case by case, and still calls a costly limit state for many cases at once.

A `Task` is a generator that works on one case. It yields its event with the points that it wants evaluated,
and is sent their margins, as `Event.margins` gives them.
"""

from collections.abc import Generator, Mapping
from typing import Any, TypeVar

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.event import Event, margin_rows
from betagrid.methods.sampling.meter import OutOfCallsError
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sampling.sweep import QUICK_SECONDS, samples_a_call

Answer = TypeVar("Answer")
Request = tuple[Event, Array]
Task = Generator[Request, Array, Answer]

# Cases times variables, which bounds the memory of their samples.
_TOGETHER = 256


def in_turns(problem: Problem, tasks: Mapping[int, Task[Answer]]) -> dict[int, Answer]:
    """What each task returns. Their keys are their cases' places in `problem`."""
    cases, answers = list(tasks), {}
    quick = problem.traits.seconds <= QUICK_SECONDS
    for first, last in spans(0, len(cases), 1 if quick else max(_TOGETHER // len(problem.names), 1)):
        replies: dict[int, Any] = dict.fromkeys(cases[first:last])
        while replies:
            asked = {}
            for i, reply in replies.items():
                resume = tasks[i].throw if isinstance(reply, OutOfCallsError) else tasks[i].send
                try:
                    asked[i] = resume(reply)
                except StopIteration as end:
                    answers[i] = end.value
            try:
                replies = _one_by_one(asked) if quick or not asked else _in_one_call(problem, asked)
            except OutOfCallsError as refusal:
                replies = dict.fromkeys(asked, refusal)
    return answers


def _one_by_one(asked: Mapping[int, Request]) -> dict[int, Array]:
    return {i: event.margins(u) for i, (event, u) in asked.items()}


def _in_one_call(problem: Problem, asked: Mapping[int, Request]) -> dict[int, Array]:
    sizes = [u.shape[1] for _, u in asked.values()]
    with np.errstate(all="ignore"):
        drawn = [event.problem.joint.values(u) for event, u in asked.values()]
    x = {name: np.concatenate([values[name] for values in drawn]) for name in problem.names}
    case = np.repeat(list(asked), sizes)
    rows = np.empty((1 + len(problem.modes), case.size))
    for first, last in spans(0, case.size, samples_a_call(problem)):
        some = {name: values[first:last] for name, values in x.items()}
        rows[:, first:last] = margin_rows(problem.take(case[first:last]), some, last - first)
    for event, u in asked.values():
        event.evaluations += u.shape[1]
    return dict(zip(asked, np.split(rows, np.cumsum(sizes[:-1]), axis=1), strict=True))
