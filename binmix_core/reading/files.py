"""Reads the clean wide and long layouts."""

import csv
import io
from functools import cache
from pathlib import PurePath

from binmix_core.compounds import look_up
from binmix_core.data import Block, Dataset, Source
from binmix_core.errors import ReadError
from binmix_core.properties import PROPERTIES
from binmix_core.reading.result import Hints, Reading

MAX_FILE_BYTES = 50_000_000
_IDS = {entry.name.lower(): entry.id for entry in PROPERTIES.values()}
_SCALES = {"kg/m3": 1e-3, "kJ mol-1": 1e3}


def read_file(name: str, content: bytes, hints: Hints = Hints()) -> Reading:  # noqa: B008
    find = cache(look_up)
    groups = {}
    try:
        for raw in csv.DictReader(io.StringIO(content.decode())):
            row = {key.replace("component ", "component_").replace("T / K", "T_K"): raw[key] for key in raw}
            parts = tuple(
                find(row[f"component_{i}"], float(row.get(f"M{i}") or 0) or None)
                for i in "123"
                if row.get(f"component_{i}")
            )
            x = [float(row[f"x{i}"]) for i in "123" if row.get(f"x{i}")]
            x += [round(1 - sum(x), 12)] * (len(parts) - len(x))
            cells = [(*key.split(" / "), row[key]) for key in row if " / " in key]
            for label, unit, value in cells or [(row["property"], row["unit"], row["value"])]:
                if value:
                    key = (row.get("source", PurePath(name).name), parts, float(row["T_K"]), None)
                    entry = PROPERTIES[_IDS.get(label.lower(), label)]
                    groups.setdefault((*key, entry.id, entry.unit), []).append(
                        (tuple(x), round(float(value) * _SCALES.get(unit, 1), 12))
                    )
    except (KeyError, ValueError, AttributeError, TypeError, csv.Error) as error:
        raise ReadError(f"{name}: not a table in the wide or long layout ({error})") from error
    blocks = tuple(Block(*key, *zip(*rows, strict=True)) for key, rows in groups.items())
    return Reading(Dataset(blocks, tuple(map(Source, dict.fromkeys(block.source for block in blocks)))))
