"""A plane frame whose members follow moment-curvature diagrams, for many samples at once.

The analysis is of first order, by the stiffness method, in N and mm. Each member is cut into short elements
and condensed to its two ends, so the equations are only as many as the nodes' free movements.

The answer is the state in which every element has the secant stiffness that its diagram gives for its
moment. Substituting secants over and over creeps towards that state once a hinge forms. Here each pass
gives an element the whole line of its diagram that holds its moment, which is Newton's method: when no
element changes line, the secants are exact and a further pass would change no moment.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number, column_sums
from betagrid.mechanics.diagram import Diagram

# Passes that take their whole step. Nearly all samples need no more; the steps of the rest are shortened.
FULL_PASSES = 12
MOST_PASSES = 60
# An element becomes a hinge when its next line is this many times as flexible.
HINGE = 1000
# The divisions at the ends are shorter than the average by about this share, and the middle ones longer.
GRADING = 0.6

FREE = (False, False, False)
PINNED = (True, True, False)
FIXED = (True, True, True)


@dataclass(frozen=True)
class Node:
    """`held` and `load` are along x, along y and anticlockwise."""

    x: Number
    y: Number
    held: tuple[bool, bool, bool] = FREE
    load: tuple[Number, Number, Number] = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Member:
    """A straight bar between two nodes, given by their places in the list of nodes.

    Seen with `start` on the left, `load` acts downwards and a positive moment sags. `diagrams` share the
    length equally. `divisions` is even; an element surrounds each division point, the two ends included,
    so that a hinge forms at the very end. `axial_stiffness` is EA.
    """

    start: int
    end: int
    diagrams: Sequence[Diagram]
    axial_stiffness: Number
    load: Number = 0.0
    divisions: int = 16

    def __post_init__(self) -> None:
        if self.divisions < 2 or self.divisions % 2:
            raise ValueError(f"divisions = {self.divisions}: use an even number, 2 or more")


class Solution(NamedTuple):
    """Samples run along the last axis, and are NaN where the passes stalled or the frame is a mechanism.

    `moments` and `curvatures` have, for each member, a row per division point; their ratio is the secant
    stiffness. `axial` is each member's tension. `movements` has the shape (nodes, 3, samples).
    """

    moments: list[Array]
    curvatures: list[Array]
    axial: list[Array]
    movements: Array


def elements(divisions: int) -> tuple[Array, Array]:
    """The place of each division point and the length of its element, as shares of the member.

    Elements shorten towards the ends, where moments change fastest. Their lengths are the weights of
    Simpson's rule, which makes a uniform elastic member exact.
    """
    even = np.linspace(0, 1, divisions // 2 + 1)
    edges = even - GRADING * np.sin(2 * np.pi * even) / (2 * np.pi)
    along = np.interp(np.arange(divisions + 1) / 2, np.arange(edges.size), edges)
    pairs, share = np.diff(edges), np.zeros(divisions + 1)
    share[:-1:2] += pairs / 6
    share[1::2] += 4 * pairs / 6
    share[2::2] += pairs / 6
    return along, share


class _State(NamedTuple):
    """A member's forces, and the line of its diagram on which each element stands."""

    moment: Array
    axial: Array
    offset: Array
    flexibility: Array

    @property
    def curvature(self) -> Array:
        return self.offset + self.flexibility * self.moment


def _of(value: Number, samples: Array) -> Number:
    return np.take(value, samples) if np.size(value) > 1 else value


class _Bar:
    """A member's geometry. Its deformations are the turn of each end from the chord, and its stretch."""

    def __init__(self, member: Member, nodes: Sequence[Node], equations: dict[tuple[int, int], int]) -> None:
        self.member = member
        dx, dy = nodes[member.end].x - nodes[member.start].x, nodes[member.end].y - nodes[member.start].y
        self.length = np.hypot(dx, dy)
        cos, sin = dx / self.length, dy / self.length

        self.along, self.share = (part[:, None] for part in elements(member.divisions))
        self.zones = np.array_split(np.arange(member.divisions + 1), len(member.diagrams))

        # For each free movement of an end: its equation, the deformations that a unit of it causes, and
        # the share of the line load that it takes.
        self.links: list[tuple[int, tuple[Number, Number, Number], Number]] = []
        for node, sign, turn in ((member.start, -1, (-1.0, 0.0, 0.0)), (member.end, 1, (0.0, 1.0, 0.0))):
            for axis, (lengthwise, across) in enumerate(((cos, -sin), (sin, cos))):
                if (node, axis) in equations:
                    chord, load = sign * across / self.length, -across * member.load * self.length / 2
                    self.links.append((equations[node, axis], (chord, -chord, sign * lengthwise), load))
            if (node, 2) in equations:
                self.links.append((equations[node, 2], turn, 0.0))

    def state(self, moment: Array, axial: Array, samples: Array) -> _State:
        lines = [
            diagram.line_at(moment[zone], samples)
            for diagram, zone in zip(self.member.diagrams, self.zones, strict=True)
        ]
        offset, flexibility = (np.concatenate(part) for part in zip(*lines, strict=True))
        return _State(moment, axial, offset, flexibility)

    def work(self, state: _State, moment: Array, axial: Array, samples: Array) -> Array:
        """The work of these forces on the deformations of `state`."""
        stretching = axial * state.axial / _of(self.member.axial_stiffness, samples)
        return _of(self.length, samples) * (column_sums(self.share * moment * state.curvature) + stretching)


class _Condensed:
    """A member as a linear spring between its ends, with each element kept on its present line."""

    def __init__(self, bar: _Bar, state: _State, samples: Array) -> None:
        self.along, before = bar.along, 1 - bar.along
        self.links = [
            (equation, [_of(part, samples) for part in unit], _of(load, samples))
            for equation, unit, load in bar.links
        ]
        length = _of(bar.length, samples)
        self.simply_supported = bar.along * before * (_of(bar.member.load, samples) * length**2 / 2)
        free_curvature = state.offset + state.flexibility * self.simply_supported
        self.free_turns = [
            length * column_sums(bar.share * arm * free_curvature) for arm in (before, bar.along)
        ]
        first, cross, second = (
            column_sums(bar.share * arms * state.flexibility)
            for arms in (before**2, before * bar.along, bar.along**2)
        )
        determinant = length * (first * second - cross * cross)
        self.bending = second / determinant, -cross / determinant, first / determinant
        self.stretching = _of(bar.member.axial_stiffness, samples) / length

    def end_forces(self, start: Number, end: Number, stretch: Number) -> tuple[Array, ...]:
        first, cross, second = self.bending
        return (
            first * start + cross * end,
            cross * start + second * end,
            np.multiply(self.stretching, stretch),
        )

    def assemble(self, stiffness: Array, loads: Array) -> None:
        for row, unit, load in self.links:
            forces = self.end_forces(*unit)
            loads[row] += load + forces[0] * self.free_turns[0] + forces[1] * self.free_turns[1]
            for column, other, _ in self.links:
                stiffness[row, column] += forces[0] * other[0] + forces[1] * other[1] + forces[2] * other[2]

    def forces(self, movements: Array) -> tuple[Array, Array]:
        """The moment at each division point, and the axial force."""
        unloaded = (-self.free_turns[0], -self.free_turns[1], np.zeros(movements.shape[1]))
        start, end, axial = self.end_forces(
            *(sum((unit[k] * movements[row] for row, unit, _ in self.links), unloaded[k]) for k in range(3))
        )
        return (1 - self.along) * start + self.along * end + self.simply_supported, axial


def _eliminate(stiffness: Array, loads: Array) -> Array:
    """Gauss's elimination, in place. Unlike LAPACK's, it lets a singular sample spoil only itself."""
    diagonal = [stiffness[row, row].copy() for row in range(len(loads))]
    for row, whole in enumerate(diagonal):
        stiffness[row, row] = np.where(stiffness[row, row] > 1e-13 * whole, stiffness[row, row], np.nan)
        factors = stiffness[row + 1 :, row] / stiffness[row, row]
        stiffness[row + 1 :, row:] -= factors[:, None] * stiffness[row, row:]
        loads[row + 1 :] -= factors * loads[row]
    for row in reversed(range(len(loads))):
        loads[row] /= stiffness[row, row]
        loads[:row] -= stiffness[:row, row] * loads[row]
    return loads


def _shorten(bars: list[_Bar], old: list[_State], new: list[_State], samples: Array) -> list[_State]:
    """Stop where the complementary energy is least between two states. It is convex, so no cycle lasts."""

    def partway(share: Array, columns: Array) -> tuple[list[_State], Array]:
        """The states at these shares of the way, and the slope of the energy there."""
        states, slope = [], np.zeros(columns.size)
        for bar, at, to in zip(bars, _take(old, columns), _take(new, columns), strict=True):
            moment, axial = to.moment - at.moment, to.axial - at.axial
            states.append(bar.state(at.moment + share * moment, at.axial + share * axial, samples[columns]))
            slope += bar.work(states[-1], moment, axial, samples[columns])
        return states, slope

    # The samples that come this far are few, so fifteen trials of each at once cost little more than one.
    each, low, trials = np.arange(samples.size), np.zeros(samples.size), np.arange(1, 16)[:, None]
    for spacing in (1 / 16, 1 / 256):
        _, slope = partway((low + spacing * trials).ravel(), np.tile(each, trials.size))
        low = low + spacing * (slope.reshape(trials.size, -1) < 0).sum(axis=0)
    # Just past the least energy, an element that stops the step has moved on to its next line.
    return partway(low + spacing, each)[0]


def _few_hinges(old: _State, new: _State) -> _State:
    """Of neighbours that reach a plateau in one pass, only the most bent does so. The others keep their line.

    Hinges side by side would leave no shear between them, and throw the next pass far from the answer.
    """
    forming = new.flexibility > HINGE * old.flexibility
    if not forming.any():
        return new
    bent, waiting = np.abs(new.curvature) * forming, np.zeros_like(forming)
    waiting[1:] |= bent[1:] < bent[:-1]
    waiting[:-1] |= bent[:-1] < bent[1:]
    waiting &= forming
    return new._replace(
        offset=np.where(waiting, old.offset, new.offset),
        flexibility=np.where(waiting, old.flexibility, new.flexibility),
    )


def _settled(old: _State, new: _State) -> Array:
    """Whether the lines that were assumed give the diagrams' curvatures, but for rounding."""
    curvature = new.curvature
    error = np.abs(old.offset + old.flexibility * new.moment - curvature)
    return error.max(axis=0) <= 1e-9 * np.abs(curvature).max(axis=0) + 1e-18


def analyse(nodes: Sequence[Node], members: Sequence[Member]) -> Solution:
    """Solve every sample. Each number of a node or a member is a scalar or has one value per sample."""
    free = [(place, axis) for place, node in enumerate(nodes) for axis in range(3) if not node.held[axis]]
    bars = [_Bar(member, nodes, {key: row for row, key in enumerate(free)}) for member in members]
    numbers = [value for node in nodes for value in (node.x, node.y, *node.load)]
    for member in members:
        numbers += [member.load, member.axial_stiffness, *(diagram.moment[0] for diagram in member.diagrams)]
    (count,) = np.broadcast_shapes(*map(np.shape, numbers))

    def unknown(*rows: int) -> Array:
        return np.full((*rows, count), np.nan)

    solution = Solution(
        moments=[unknown(member.divisions + 1) for member in members],
        curvatures=[unknown(member.divisions + 1) for member in members],
        axial=[unknown() for _ in members],
        movements=unknown(len(nodes), 3),
    )
    samples = np.arange(count)
    old = [bar.state(np.zeros((bar.along.size, count)), np.zeros(count), samples) for bar in bars]
    for passes in range(MOST_PASSES):
        stiffness, loads = np.zeros((len(free), len(free), samples.size)), np.zeros((len(free), samples.size))
        for row, (place, axis) in enumerate(free):
            loads[row] = _of(nodes[place].load[axis], samples)
        springs = [_Condensed(bar, state, samples) for bar, state in zip(bars, old, strict=True)]
        for spring in springs:
            spring.assemble(stiffness, loads)
        movements = _eliminate(stiffness, loads)
        new = [
            bar.state(*spring.forces(movements), samples) for bar, spring in zip(bars, springs, strict=True)
        ]

        settled = np.all([_settled(*pair) for pair in zip(old, new, strict=True)], axis=0)
        if (done := np.flatnonzero(settled)).size:
            moved = dict(zip(free, movements[:, done], strict=True))
            _record(solution, samples[done], _take(new, done), moved)
        going = np.flatnonzero(~settled & np.all([np.isfinite(state.moment[0]) for state in new], axis=0))
        if not going.size:
            break
        if going.size < samples.size:
            samples, old, new = samples[going], _take(old, going), _take(new, going)
        old = [*map(_few_hinges, old, new)] if passes < FULL_PASSES else _shorten(bars, old, new, samples)
    return solution


def _take(states: list[_State], columns: Array) -> list[_State]:
    return [_State(*(part.take(columns, axis=-1) for part in state)) for state in states]


def _record(
    solution: Solution, samples: Array, states: list[_State], moved: dict[tuple[int, int], Array]
) -> None:
    for member, state in enumerate(states):
        solution.moments[member][:, samples] = state.moment
        solution.curvatures[member][:, samples] = state.curvature
        solution.axial[member][samples] = state.axial
    solution.movements[..., samples] = 0.0
    for (node, axis), movement in moved.items():
        solution.movements[node, axis, samples] = movement
