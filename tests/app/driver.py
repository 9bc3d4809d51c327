"""Runs the pages without a browser."""

import html
import json
import re
from dataclasses import replace

import plotly.graph_objects as go
from streamlit.testing.v1 import AppTest

from binmix_core.models.registry import MODELS
from binmix_core.quantities.catalog import QUANTITIES
from tests.support import ROOT

# Every section of every page, as the choices that open it.
SECTIONS = {
    "data": [
        {"data/tab": tab} for tab in ("Loaded data", "How it was read", "Components", "Sources", "Data check")
    ],
    "fit": [
        {"view": "Excess"},
        {"view": "Total", "band": "Prediction", "fit/tab": "Order scan"},
        {"view": "Reduced", "fit/tab": "A paper's coefficients"},
        {"model": "ocon-ortega", "fit/tab": "Fix parameters"},
        {"model": "redlich-kister-t"},
    ],
    "compare": [{"compare/tab": tab} for tab in ("This isotherm", "Over temperature", "Across all systems")],
    "thermodynamics": [
        *(
            {"thermo/tab": tab}
            for tab in ("Excess", "Reduced", "Partial and limiting", "Surface and calculator")
        ),
        {"thermo/tab": "Partial and limiting", "thermo/partial": "Apparent molar"},
        {"thermo/tab": "Viscous flow", "thermo/form": "Partial molar"},
        *(
            {"thermo/tab": "Viscous flow", "thermo/flow": flow}
            for flow in ("Arrhenius parameters", "Arrhenius temperature", "H across systems")
        ),
    ],
    "ternary": [
        {"ternary/edges": True, "ternary/x1": 0.2, "ternary/x2": 0.3},
        {"ternary/left": "property", "ternary/right": "contribution", "ternary/style": "Black lines"},
        {"ternary/left": "difference", "ternary/right": "spread", "ternary/one scale": True},
        *({"ternary/view": view} for view in ("3-D surface", "Section", "Parity")),
    ],
    "share": [{"share/alone": True}],
}
_IDS = [each for each in (*MODELS, *QUANTITIES) if "-" in each]
RAW = re.compile(rf"\b({'|'.join(_IDS)}|nan|inf|excess_\w+|\w+_deviation|surface_tension|speed_of_sound)\b")


def open_page(page, project=None, /, **choices):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=300)
    if project is not None:
        app.session_state["project"] = replace(project, choices={**project.choices, **choices})
    app.run() if page == "data" else app.switch_page(f"pages/{page}.py").run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def widget(widgets, label):
    return next(each for each in widgets if plain(each.label).startswith(label))


def press(app, label):
    widget(app.button, label).click().run()
    assert not app.exception, app.exception[0].stack_trace


def plain(markdown):
    return re.sub(r"\\(.)", r"\1", markdown).replace("\u2060", "")


def figures(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def rows(app):
    tables = "".join(each.proto.body for each in app.get("html") if "<table" in each.proto.body)
    return [
        [html.unescape(re.sub("<.*?>", "", cell)) for cell in re.findall("<t[dh] .*?>(.*?)</t[dh]>", row)]
        for row in re.findall("<tr>(.*?)</tr>", tables)
    ]


def words(app):
    elements = [*app.markdown, *app.caption, *app.info, *app.warning, *app.error, *app.success]
    labels = [each.label for each in (*app.expander, *app.button)]
    options = [option for box in app.selectbox for option in box.options]
    return "\n".join(
        [*(plain(each.value) for each in elements), *map(plain, labels), *options, *map(" ".join, rows(app))]
    )


def assert_presentable(app):
    """No raw id, no empty chart, and only properties that plotly knows."""
    assert not RAW.findall(words(app)), RAW.findall(words(app))
    for figure in figures(app):
        assert any(len(trace.get("x", ())) for trace in figure["data"]), "an empty chart"
        go.Figure(figure)
