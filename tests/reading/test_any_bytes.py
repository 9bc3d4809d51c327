"""Whatever comes in, either a sound reading or a ReadError comes out."""

import math
import re
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from binmix_core.errors import ReadError
from binmix_core.reading import Hints, read_file

HERE = Path(__file__).parent
TABLES = (HERE / "layouts.txt").read_text(encoding="utf-8").replace("⇥", "\t").split("=== ")[1:]
WORDS = [re.findall(r"\s|[,;]|[^\s,;]+", table.split("\n", 1)[1]) for table in TABLES]
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)


def check(content):
    try:
        reading = read_file("any", content, Hints(components=("a", "b"), temperature=300))
    except ReadError as error:
        assert re.fullmatch("any: .+", str(error))
        return
    assert bool(reading.dataset.size) != bool(reading.questions)
    for block in reading.dataset.blocks:
        assert all(map(math.isfinite, block.values))
        assert all(len(row) == len(block.components) and abs(sum(row) - 1) < 0.06 for row in block.fractions)


@seeded
@given(
    st.sampled_from([b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"<DataReport>", b"sep="]),
    st.binary(),
)
def test_any_bytes(start, rest):
    check(start + rest)


@seeded
@given(
    st.sampled_from(WORDS),
    st.lists(st.tuples(st.integers(0), st.text(max_size=4) | st.sampled_from(WORDS[8]))),
)
def test_damaged_tables(words, edits):
    words = list(words)
    for place, word in edits:
        words[place % len(words)] = word
    check("".join(words).encode())


@seeded
@given(st.sampled_from(["densities.xls", "densities.ods"]), st.integers(0), st.integers(0, 255))
def test_damaged_workbooks(name, place, byte):
    content = bytearray((HERE / name).read_bytes())
    content[place % len(content)] = byte
    check(bytes(content))
