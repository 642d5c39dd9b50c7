"""Draw size against speed.

usage: plot.py POINTS PICTURE

A line of POINTS holds, between tabs: the corpus, the index, `suffixd` or `peer`, its size
as a multiple of the text, and the microseconds to count a pattern and to locate an occurrence.
"""

import csv
import sys
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

TIMES = ["count, µs a pattern", "locate, µs an occurrence"]
STYLES = {"suffixd": ("o", "#0b5cad"), "peer": ("s", "#b3541e")}


def draw(points: list[list[str]]) -> Figure:
    corpora = list(dict.fromkeys(point[0] for point in points))
    figure = Figure(figsize=(11, 6.5), layout="constrained")
    panels = figure.subplots(
        len(TIMES), len(corpora), sharex=True, sharey="row", squeeze=False
    )
    for row, time in enumerate(TIMES):
        panels[row][0].set_ylabel(time)
        for corpus, index, owner, size, *times in points:
            panel = panels[row][corpora.index(corpus)]
            marker, colour = STYLES[owner]
            place = (float(size), float(times[row]))
            panel.loglog(*place, marker=marker, color=colour)
            panel.annotate(
                index,
                place,
                xytext=(0, -13) if owner == "suffixd" else (4, 4),
                textcoords="offset points",
                ha="center" if owner == "suffixd" else "left",
                color=colour,
                fontsize=9,
            )
    for column, corpus in enumerate(corpora):
        panels[0][column].set_title(corpus)
        panels[-1][column].set_xlabel("size, × the text")
    for panel in panels.flat:
        panel.grid(alpha=0.2)
        panel.margins(0.15)
        panel.xaxis.set_major_locator(LogLocator(base=2))
        for axis in (panel.xaxis, panel.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
    figure.suptitle("suffixd (circles) and its peers (squares). Lower left is better.")
    return figure


def main() -> None:
    with Path(sys.argv[1]).open(encoding="utf-8") as lines:
        points = list(csv.reader(lines, delimiter="\t"))
    # Text stays text, and the same points give the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "suffixd"})
    draw(points).savefig(sys.argv[2], metadata={"Date": None})


if __name__ == "__main__":
    main()
