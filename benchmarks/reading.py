"""Shows that the time and memory of reading grow in proportion to the size of a file.

Run: python -m benchmarks.reading [values in the smaller file, 40000 by default]
"""

import io
import sys
import time
import tracemalloc
from collections.abc import Callable

import xlsxwriter

from binmix_core.reading import read_file

GROWTH = 4
POINTS = 50  # in an isotherm
TITLE = "ethanol (1) + water (2)"
HEADER = ("T / K", "x1", "density / kg m-3")


def rows(count: int) -> list[tuple[float, float, float]]:
    return [
        (round(250 + index // POINTS * 0.05, 2), round(index % POINTS / POINTS, 4), 800 + index % 9973 / 100)
        for index in range(count)
    ]


def text(separator: str, count: int) -> bytes:
    lines = [TITLE, *(separator.join(map(str, row)) for row in (HEADER, *rows(count)))]
    return "\n".join(lines).encode()


def workbook(count: int) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(((TITLE,), HEADER, *rows(count))):
            sheet.write_row(number, 0, row)
    return content.getvalue()


def thermoml(count: int) -> bytes:
    compounds = "".join(
        f"<Compound><nCompIndex>{name}</nCompIndex><sCommonName>{name}</sCommonName></Compound>"
        for name in ("ethanol", "water")
    )
    variable = (
        "<Variable><nVarNumber>{}</nVarNumber>"
        "<VariableID><VariableType>{}</VariableType>{}</VariableID></Variable>"
    )
    setting = "<VariableValue><nVarNumber>{}</nVarNumber><nVarValue>{}</nVarValue></VariableValue>"
    parts = [
        f"<DataReport>{compounds}<PureOrMixtureData>",
        *(f"<Component><nCompIndex>{name}</nCompIndex></Component>" for name in ("ethanol", "water")),
        "<Property><ePropName>Mass density, kg/m3</ePropName></Property>",
        variable.format(1, "<eTemperature>Temperature, K</eTemperature>", ""),
        variable.format(
            2,
            "<eComponentComposition>Mole fraction</eComponentComposition>",
            "<nCompIndex>water</nCompIndex>",
        ),
        *(
            f"<NumValues>{setting.format(1, kelvin)}{setting.format(2, x)}"
            f"<PropertyValue><nPropValue>{value}</nPropValue></PropertyValue></NumValues>"
            for kelvin, x, value in rows(count)
        ),
        "</PureOrMixtureData></DataReport>",
    ]
    return "".join(parts).encode()


def measure(content: bytes, count: int) -> tuple[float, float]:
    """Processor seconds, and the peak of Python's memory in MB. Tracing is slow, so it has its own run."""
    start = time.process_time()
    if read_file("benchmark", content).dataset.size != count:
        raise SystemExit("values were lost")
    seconds = time.process_time() - start
    tracemalloc.start()
    read_file("benchmark", content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def main(small: int) -> None:
    formats: dict[str, Callable[[int], bytes]] = {
        "CSV": lambda count: text(",", count),
        "aligned": lambda count: text("   ", count),
        "xlsx": workbook,
        "ThermoML": thermoml,
    }
    print(f"{small:,} and {GROWTH * small:,} values; linear growth is a ratio of {GROWTH}")
    print(f"{'format':10}{'seconds':>9}{'ratio':>7}{'peak MB':>9}{'ratio':>7}")
    for name, make in formats.items():
        read_file("warm-up", make(POINTS))  # loads the libraries and the compounds
        (few_seconds, few_mb), (seconds, mb) = (measure(make(size), size) for size in (small, GROWTH * small))
        print(f"{name:10}{seconds:9.1f}{seconds / few_seconds:7.1f}{mb:9.0f}{mb / few_mb:7.1f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 40_000)
