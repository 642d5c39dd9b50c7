"""Draw the fully-compressed trees' size against the time of each move.

usage: sampling_plot.py POINTS PICTURE

The first line of POINTS names the moves. Every other holds the tree, its δ, the index's size as a
multiple of the text, and the microseconds of each move. Tabs separate the fields.
"""

import csv
import sys
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

PEER = "cst-fully"


def draw(moves: list[str], points: list[list[str]]) -> Figure:
    figure = Figure(figsize=(11, 6.5), layout="constrained")
    *panels, legend = figure.subplots(2, (len(moves) + 1) // 2).flat
    for column, (move, panel) in enumerate(zip(moves, panels, strict=True)):
        for tree in dict.fromkeys(point[0] for point in points):
            curve = [point for point in points if point[0] == tree]
            places = [(float(point[2]), float(point[3 + column])) for point in curve]
            style = "s--" if tree == PEER else "o-"
            panel.plot(*zip(*places, strict=True), style, label=tree, markersize=4)
            for point, place in zip(curve, places, strict=True):
                if tree == PEER:
                    panel.annotate(
                        point[1], place, xytext=(5, 2), textcoords="offset points"
                    )
        panel.set(title=move, xlabel="size, × the text", ylabel="µs", ylim=0)
        panel.grid(alpha=0.2)
    legend.axis("off")
    legend.legend(*panels[0].get_legend_handles_labels(), loc="center")
    figure.suptitle(
        "suffixd (circles) and sdsl-lite (squares, with δ). Lower left is better."
    )
    return figure


def main() -> None:
    with Path(sys.argv[1]).open(encoding="utf-8") as lines:
        moves, *points = csv.reader(lines, delimiter="\t")
    # Text stays text, and the same points give the same file.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "suffixd"})
    draw(moves, points).savefig(sys.argv[2], metadata={"Date": None})


if __name__ == "__main__":
    main()
