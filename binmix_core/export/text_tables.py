"""A table as CSV, as HTML that Word takes with its superscripts, and as aligned text."""

import csv
import io

from binmix_core.export.markup import CONTROL, to_html
from binmix_core.reading import spreadsheet_text
from binmix_core.tables.table import Table

_RULE = "1px solid #000"


def table_csv(table: Table) -> bytes:
    """At full precision. The byte-order mark is what makes Excel read it as UTF-8."""
    header, rows = table.at_full_precision()
    text = io.StringIO()
    csv.writer(text).writerows(
        [spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row] for row in [header, *rows]
    )
    return text.getvalue().encode("utf-8-sig")


def table_html(table: Table) -> str:
    """Styles are inline, since a word processor drops style sheets."""
    sides = [
        "left" if table.is_text(column) else "right;white-space:nowrap"
        for column in range(len(table.columns))
    ]

    def line(cells: list[str], tag: str, rule: str = "") -> str:
        styled = (
            f'<{tag} style="padding:2px 8px;text-align:{side}{rule}">{to_html(cell)}</{tag}>'
            for cell, side in zip(cells, sides, strict=True)
        )
        return f"<tr>{''.join(styled)}</tr>"

    head = line(list(table.columns), "th", f";border-bottom:{_RULE}")
    body = "\n".join(line(row, "td") for row in table.text_rows(export=True))
    notes = "".join(f'<p style="font-size:smaller">{to_html(note)}</p>' for note in table.notes)
    frame = f"border-collapse:collapse;border-top:{_RULE};border-bottom:{_RULE}"
    return f'<p><b>{to_html(table.title)}</b></p>\n<table style="{frame}">\n{head}\n{body}\n</table>\n{notes}'


def table_tabbed(table: Table) -> str:
    """What a program that takes no HTML gets from the clipboard."""
    rows = [table.columns, *table.text_rows(export=True)]
    return "\n".join("\t".join(spreadsheet_text(CONTROL.sub(" ", cell)) for cell in row) for row in rows)


def table_text(table: Table) -> str:
    rows = [
        [CONTROL.sub(" ", cell) for cell in row] for row in [table.columns, *table.text_rows(export=True)]
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust if table.is_text(column) else str.rjust for column in range(len(widths))]
    lines = [
        "  ".join(pad(c, w) for pad, c, w in zip(pads, row, widths, strict=True)).rstrip() for row in rows
    ]
    return "\n".join([CONTROL.sub(" ", table.title), *lines, *table.notes])
