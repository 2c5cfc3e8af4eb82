"""The look of every figure. Series differ by dash, marker and hatch as well as colour, for grey print."""

from typing import Any

WIDTH = 6.3  # inches: the text of an A4 thesis
LINE_SPACING = 1.2
INK = "#222222"
GREY = "#6b6b6b"

# Okabe and Ito's palette for colour-blind readers, without its yellow, which vanishes on white.
# The last three are Tol's, which was made for the same readers.
COLOURS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
    INK,
    "#882255",
    "#999933",
    "#332288",
)
DASHES = ((), (5, 2), (1.2, 1.4), (6, 1.6, 1.2, 1.6), (2.6, 1.4), (6, 1.4, 1.2, 1.4, 1.2, 1.4))
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*", "<", ">", "h")
HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "||||", "++++")
TARGET_DASHES = ((), (8, 3), (8, 2, 1.5, 2), (1.5, 2))
COLOUR_MAP = "cividis"

SETTINGS: dict[Any, Any] = {
    # Both fonts come with matplotlib, so a figure looks the same on every machine.
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.titlepad": 4,
    # A stated position spares matplotlib from measuring the axes for it on every draw.
    "axes.titley": 1.0,
    "axes.linewidth": 0.6,
    "axes.edgecolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": "#e4e4e4",
    "grid.linewidth": 0.5,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.8,
    "hatch.linewidth": 0.5,
    "legend.fontsize": 9,
    "legend.frameon": False,
    "legend.handlelength": 2.8,
    "legend.columnspacing": 1.4,
    "figure.dpi": 200,
    # Publishers refuse Type 3 fonts.
    "pdf.fonttype": 42,
    "svg.hashsalt": "betagrid",
}


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def dashes(index: int, patterns: tuple[tuple[float, ...], ...] = DASHES) -> Any:
    pattern = patterns[index % len(patterns)]
    return (0, pattern) if pattern else "-"


def marker(index: int) -> str:
    return MARKERS[index % len(MARKERS)]


def hatch(index: int) -> str:
    return HATCHES[index % len(HATCHES)]
