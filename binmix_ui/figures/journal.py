"""Any figure as a journal prints it: white, with black framed axes, at a column's width."""

from dataclasses import dataclass

from binmix_core.ternary.geometry import HEIGHT
from binmix_ui.figures.style import Figure

_BLACK = "#000000"
_FONT = {"family": "Arial, Helvetica, sans-serif", "size": 14, "color": _BLACK}
_FRAME = {"linecolor": _BLACK, "tickcolor": _BLACK, "ticks": "inside", "mirror": "ticks", "linewidth": 1.2}
DPI = 600


@dataclass(frozen=True)
class Width:
    millimetres: int
    pixels: int  # it is laid out at this width and then scaled, which gives lettering of 7 to 9 points


WIDTHS = {"One column, 85 mm": Width(85, 480), "Two columns, 175 mm": Width(175, 800)}


def journal_style(figure: Figure, width: Width = WIDTHS["One column, 85 mm"]) -> Figure:
    layout = dict(figure["layout"])
    for name, axis in figure["layout"].items():
        if name.startswith(("xaxis", "yaxis")) and axis.get("visible", True):
            layout[name] = {**axis, **_FRAME}
    height = layout["height"] + 0.3 * (width.pixels - 480)
    if layout.get("yaxis", {}).get("scaleanchor"):
        margin = layout["margin"]
        height = margin["t"] + margin["b"] + HEIGHT * (width.pixels - margin["l"] - margin["r"])
    layout |= {
        "template": {"layout": {}},
        "font": _FONT,
        "paper_bgcolor": "#ffffff",
        "plot_bgcolor": "#ffffff",
        "width": width.pixels,
        "height": round(height),
    }
    # Traces that are only there for hover and clicks would bloat a vector file.
    return {"data": [trace for trace in figure["data"] if trace.get("meta") != "probe"], "layout": layout}
