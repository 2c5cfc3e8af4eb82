import pytest

from betagrid.plots.words import plain
from betagrid.report.exhibits import figures_of, sentences_of, tables_of


@pytest.fixture
def tables():
    return lambda results: {table.name: table for table in tables_of(results)}


@pytest.fixture
def figures():
    return lambda results: {chart.name: chart for chart in figures_of(results)}


@pytest.fixture
def findings():
    return lambda results: [plain(finding, "en") for finding in sentences_of(results, "findings")]
