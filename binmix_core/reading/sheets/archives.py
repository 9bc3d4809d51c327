"""Measures a zipped workbook before it is opened.

calamine lays each sheet out as a full rectangle, and ends the process if that does not fit in memory. A
file of a few kilobytes can ask for that, with one far cell or with repeated rows.
"""

import io
import re
import zipfile
from collections.abc import Iterator

from binmix_core.errors import ReadError
from binmix_core.reading.limits import MAX_CELLS, MAX_UNPACKED_BYTES, require_at_most, require_table_fits

_CHUNK = 1 << 20
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)([0-9]+)["']""")
_STRING_COUNT = re.compile(rb"""uniqueCount\s*=\s*["']([0-9]{1,30})""")
_ODS_TAG = re.compile(rb"<table:(table-row|table-cell|covered-table-cell|table)(?=[\s/>])([^<>]*)>")
_ODS_REPEAT = re.compile(rb"""-repeated\s*=\s*["']\+?([0-9]{1,30})""")
_ODS_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?([0-9]{1,30})""")


def check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        # zipfile stops at the declared size and checks the sum, so a false size is an error below.
        require_at_most(sum(member.file_size for member in members), MAX_UNPACKED_BYTES, "unpacked bytes")
        names = {member.filename.lower() for member in members}
        if not names & {"xl/workbook.xml", "content.xml"}:
            raise ReadError("a zip archive, but no xlsx or ods workbook; unpack it, or save it as xlsx")
        for member in members:
            measure = _measure_ods if member.filename.lower() == "content.xml" else _measure_xlsx
            measure(_whole_tags(archive, member))


def _whole_tags(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """The member in chunks that do not cut a tag."""
    rest = b""
    with archive.open(member) as stream:
        while chunk := stream.read(_CHUNK):
            whole, bracket, tail = (rest + chunk).rpartition(b"<")
            rest = bracket + tail[:_CHUNK]
            yield whole
    yield rest


def _measure_xlsx(chunks: Iterator[bytes]) -> None:
    rows = columns = 0
    for chunk in chunks:
        for count in _STRING_COUNT.findall(chunk):
            require_at_most(int(count), MAX_CELLS, "cells")
        # A formatted but empty cell closes its own tag, and takes no room.
        filled = re.findall(rb"<(?:\w+:)?c\s[^<>]*[^/<>]>", chunk)
        addresses = _ADDRESS.findall(b"".join(filled))
        rows = max(rows, *(int(digits[:30]) for _, digits in addresses), 0)
        columns = max(columns, *map(_column_number, {letters for letters, _ in addresses}), 0)
        require_table_fits(rows, columns)


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + letter - ord("A") + 1
    return number


def _measure_ods(chunks: Iterator[bytes]) -> None:
    row = column = height = width = earlier_cells = spaces = 0
    for chunk in chunks:
        spaces += sum(map(int, _ODS_SPACES.findall(chunk)))
        require_at_most(spaces, MAX_UNPACKED_BYTES, "unpacked bytes")
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeat = int(match[1]) if (match := _ODS_REPEAT.search(attributes)) else 1
            if tag == b"table":
                earlier_cells += height * width
                row = height = width = 0
            elif tag == b"table-row":
                row, column = row + repeat, 0
            else:
                column += repeat
                if b"value" in attributes or b"formula" in attributes:
                    height, width = row, max(width, column)
                    require_table_fits(height, width)
                    require_at_most(earlier_cells + height * width, MAX_CELLS, "cells")
