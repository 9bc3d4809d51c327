"""The direction of imports."""

import ast

import pytest

from tests.support import ROOT

# Each stage may import those before it.
STAGES = ["reading", "quantities", "models", "fitting", "ternary", "thermo", "checking", "tables", "export"]


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        (
            "binmix_core",
            ("streamlit", "plotly", "binmix_ui", "socket", "requests", "urllib.request", "http", "pickle"),
        ),
        ("binmix_ui/figures", ("streamlit",)),
        ("binmix_ui/cli", ("streamlit",)),
        ("pages", ("numpy", "scipy", "pandas", "plotly")),
        *(
            (f"binmix_core/{stage}", tuple(f"binmix_core.{later}" for later in STAGES[index + 1 :]))
            for index, stage in enumerate(STAGES[:-1])
        ),
    ],
)
def test_imports_run_one_way(folder, forbidden):
    names = list(imports(folder))
    assert names
    assert not [name for name in names if name.startswith(forbidden)]
