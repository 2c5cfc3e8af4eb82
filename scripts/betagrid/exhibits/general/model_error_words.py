"""The words that the tables and figures of model error share."""

from betagrid.files.fits import Fits
from betagrid.plots.words import fill, number
from betagrid.text import Text

FORMULA = Text("Formula", "Fórmula")
MEASURE = Text("Measure", "Grandeza")
OUTLIERS = Text("Outliers", "Discrepantes")
RATIO = Text("Test / predicted", "Ensaio / previsão")


def source_note(fits: Fits) -> Text:
    note = Text("From the {count} tests of {source}.", "A partir dos {count} ensaios de {source}.")
    return fill(note, count=number(fits.n_rows), source=fits.source.rpartition("/")[2])
