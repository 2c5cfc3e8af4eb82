"""`mechanics: solid`: each sample is a finite-element analysis of its own."""

import numpy as np

from betagrid.mechanics.beam import Beam, History, Response, lengths, take
from betagrid.mechanics.solid.analysis import Analysis, analyse
from betagrid.mechanics.solid.quarter_beam import Divisions
from betagrid.mechanics.solid.structure import Ending

SECONDS = 0.3
DIVISIONS = Divisions(span=6, width=1, height=4)


def analyse_sample(beam: Beam, history: History, sample: int) -> Analysis:
    return analyse(take(beam, sample), take(list(history), sample), DIVISIONS)


def respond(beam: Beam, history: History) -> Response:
    size, steps = np.size(beam.span), lengths(history)
    response = Response.blank(len(history), size)
    for sample in range(size):
        analysis = analyse_sample(beam, history[: steps[sample]], sample)
        response.deflection[:, sample] = np.pad(
            analysis.deflection, (0, len(history) - steps[sample]), "edge"
        )
        response.crushing[sample] = analysis.crushing
        response.collapsed[sample] = analysis.ending is Ending.COLLAPSED
        response.stalled[sample] = analysis.ending is Ending.STALLED
    return response
