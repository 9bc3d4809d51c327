"""One set of values, in every layout of layouts.txt."""

from pathlib import Path

import pytest

FRACTIONS = (0, 0.4, 1)
VALUES = {
    ("d", "25"): ("density", 298.15, (0.997, 0.8782, 0.785)),
    ("d", "35"): ("density", 308.15, (0.994, 0.87, 0.776)),
    ("v", "25"): ("viscosity", 298.15, (0.89, 2.15, 1.087)),
    ("v", "35"): ("viscosity", 308.15, (0.72, 1.6, 0.9)),
}
TEXT = Path(__file__).with_name("layouts.txt").read_text(encoding="utf-8").replace("⇥", "\t")
LAYOUTS = dict(part.split("\n", 1) for part in TEXT.split("=== ")[1:])


@pytest.mark.parametrize("title", LAYOUTS)
def test_layout_gives_the_values(title, read, points):
    letters, *temperatures = title.split(" | ")[1].split()
    expected = [
        (("ethanol", "water"), kelvin, name, x1, value)
        for name, kelvin, values in (
            VALUES[letter, celsius] for letter in letters for celsius in temperatures
        )
        for x1, value in zip(FRACTIONS, values, strict=True)
    ]
    reading = read(LAYOUTS[title])
    found = [(tuple(map(str.lower, names)), *rest) for names, *rest in points(reading)]
    assert found == sorted(expected)
    assert [source.name for source in reading.dataset.sources] == ["data.csv"]
