"""Whose fraction a column holds, and which rows a caption speaks of."""

import pytest

TITLE = "ethanol (1) + water (2)\n"


@pytest.fixture
def ethanol():
    """(fraction of ethanol, value) of every value."""

    def ethanol(reading):
        assert not reading.questions
        return sorted(
            (x[[each.name for each in block.components].index("ethanol")], value)
            for block in reading.dataset.blocks
            for x, value in zip(block.fractions, block.values, strict=True)
        )

    return ethanol


@pytest.mark.parametrize(
    ("title", "symbol", "footnote"),
    [
        ("(1 − x) water + x ethanol", "x", ""),
        ("{x2 water + x1 ethanol}", "x1", ""),
        ("x2 ethanol + (1 − x2) water", "x2", ""),
        ("water + ethanol (1)", "x1", ""),
        ("water + ethanol (x)", "x", ""),
        ("water (B) + ethanol (A)", "xA", ""),
        ("water (1 − x1) + ethanol (x1)", "x1", ""),
        ("water + ethanol\nx is the mole fraction of ethanol", "x", ""),
        ("water + ethanol", "x1", "a x1 is the mole fraction of ethanol."),
        ("ethanol + water", "x1", "x2 is the mole fraction of water."),
        ("ethanol + water", "x1", "x1 is the mole fraction of the first component."),
    ],
)
def test_the_text_says_whose_fraction_it_is(title, symbol, footnote, read, ethanol):
    reading = read(f"T = 298.15 K\n{title}\n{symbol},rho\n0.2,0.93\n0.4,0.88\n{footnote}")
    assert ethanol(reading) == [(0.2, 0.93), (0.4, 0.88)]


@pytest.mark.parametrize(
    "header",
    [
        "\tMole fraction of water\nT/K\t0.8\t0.6\t0.5",
        "\tmol % water\nT/K\t80\t60\t50",
        "T/K\t20 mol% ethanol\t40 mol% ethanol\t50 mol% ethanol",
        "T/K\t100 x2 = 80\t100 x2 = 60\t100 x2 = 50",
    ],
)
def test_compositions_across_the_page(header, read, ethanol):
    reading = read(f"Density of {TITLE}{header}\n298.15\t0.93\t0.88\t0.86\n")
    assert ethanol(reading) == [(0.2, 0.93), (0.4, 0.88), (0.5, 0.86)]


@pytest.mark.parametrize("last", ["Pure ethanol", "Ethanol"])
def test_pure_liquids_among_blocks_of_one_composition(last, read, ethanol):
    text = f"{TITLE}T/K,rho\nPure water\n298.15,0.997\nx1 = 0.4\n298.15,0.88\n{last}\n298.15,0.785\n"
    assert ethanol(read(text)) == [(0, 0.997), (0.4, 0.88), (1, 0.785)]


def test_pure_liquids_named_in_the_column_of_fractions(read, ethanol):
    text = f"{TITLE}25 °C\nx1,rho\nwater,0.997\n0.2,0.93\n0.4,0.88\npure EtOH,0.785\n"
    assert ethanol(read(text)) == [(0, 0.997), (0.2, 0.93), (0.4, 0.88), (1, 0.785)]


def test_captions_that_may_stand_below_their_blocks(read, points):
    text = f"{TITLE}x1,rho\n0.4,0.88\nT = 298.15 K\n0.4,0.87\nT = 308.15 K\n"
    assert [each.key for each in read(text).questions] == ["captions-temperature"]
    below = points(read(text, {"captions-temperature": "below"}))
    assert [(each[1], each[4]) for each in below] == [(298.15, 0.88), (308.15, 0.87)]
    assert [each.key for each in read(text, {"captions-temperature": "above"}).questions] == ["temperature"]


def test_columns_headed_by_compounds_say_how_to_make_them_mass_fractions(read, ethanol):
    rows = ",rho\n0.5,0.5,0.91\n"
    assert any("w(ethanol)" in note for note in read("ethanol,water" + rows, temperature=298.15).notes)
    ((fraction, _),) = ethanol(read("w(ethanol),w(water)" + rows, temperature=298.15))
    assert fraction == pytest.approx(18.015 / (18.015 + 46.068), abs=1e-5)
