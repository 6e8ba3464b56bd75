"""The one way in for tabular files: find the header, set notes aside, read the columns."""

import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import islice
from typing import Literal

import pandas as pd

from annuitybook.errors import InputWarning
from annuitybook.inputs.cells import ColumnCells, read_cells, text
from annuitybook.inputs.columns import Column, key, split_unit
from annuitybook.inputs.sources import Layout, Row, Source, layouts
from annuitybook.inputs.spellings import number_readings

_NOTE = re.compile(r"[*†‡©¹²³]|#(?!\d)|(sources?|notes?|quelle)\s*:|(totals?|summe?):?$", re.I)


@dataclass(frozen=True)
class Sheet:
    """A header and the rows under it, by their number in the file."""

    source: Source
    header: list[str]
    rows: dict[int, Row]
    separator: str

    def position(self, column: Column) -> int | None:
        """Where `column` stands in the header."""
        found = [i for i, name in enumerate(heading_keys(self.header)) if name in column.keys]
        if len(found) > 1:
            both = " and ".join(repr(self.header[i]) for i in found)
            raise self.source.error(f"the columns {both} both give {column.name}; keep one")
        return found[0] if found else None

    def cells(self, position: int) -> Row:
        return [row[position] if position < len(row) else "" for row in self.rows.values()]

    def only(self, position: int, what: str, name_of: Callable[[str], str]) -> "Sheet":
        """The rows for the reader's choice among the values of one column."""
        names = [name_of(text(cell)) for cell in self.cells(position)]
        if "" in names:
            raise self.source.error(f"the {what} is missing", list(self.rows)[names.index("")])
        choice = self.source.choose(what, sorted(set(names)))
        pairs = zip(self.rows.items(), names, strict=True)
        return replace(self, rows=dict(row for row, name in pairs if name == choice))

    def read(self, columns: dict[int, Column]) -> pd.DataFrame:
        """The values of the columns at these positions."""
        numbers = list(self.rows)
        cells = [
            ColumnCells(self.source, column, self.cells(i), numbers, split_unit(self.header[i])[1])
            for i, column in columns.items()
        ]
        return read_cells(self.source, cells, self.separator)


def read_rows(
    source: Source,
    columns: Sequence[Column],
    others: Literal["warn", "ignore", "keep"] = "warn",
    absent: Mapping[str, object] | None = None,
) -> pd.DataFrame:
    """The file's `columns`, indexed by their row in the file.

    Columns that were not asked for get a warning, are ignored, or are kept: as numbers where
    most of their cells are numbers, and otherwise as text. `absent` fills optional columns.
    """
    sheet = find_sheet(source, layouts(source), [c for c in columns if not c.optional])
    found = {i: column for column in columns if (i := sheet.position(column)) is not None}
    rest = {i: name for i, name in enumerate(sheet.header) if name and i not in found}
    lacking = {k: c.name for c in columns if c not in found.values() for k in c.keys}
    for name in rest.values() if others != "ignore" else ():
        bare = key(re.sub(r"\(.*", "", name))
        if near := get_close_matches(bare, lacking, n=1, cutoff=0.75):
            raise source.error(f"is the column {name!r} meant to be {lacking[near[0]]}? Rename it")
    if others == "keep":
        if len(set(rest.values())) < len(rest):
            raise source.error("two columns have the same name")
        found |= {i: Column(name, _kind_of(sheet.cells(i))) for i, name in rest.items()}
    frame = sheet.read(found)
    source.done()
    if rest and others == "warn":
        unused = f"{source.path}: columns not used: {', '.join(rest.values())}"
        warnings.warn(unused, InputWarning, stacklevel=2)
    return frame.assign(**{name: v for name, v in (absent or {}).items() if name not in frame})


def require_rows(source: Source, holds: pd.Series, cause: str) -> None:
    """Refuse the first row for which `holds` is false."""
    if not holds.all():
        raise source.error(cause, holds.index[~holds][0])


def find_sheet(source: Source, candidates: list[Layout], required: Sequence[Column]) -> Sheet:
    """The rows under the first header that has all the `required` columns."""
    headers: dict[str, tuple[Layout, int]] = {}
    fewest_missing = list(required)
    for layout in candidates:
        for number, row in enumerate(layout.top(), start=1):
            names = set(heading_keys(row))
            missing = [column for column in required if not column.keys & names]
            if not missing and _filled(row) > 1 and layout.sheet not in headers:
                headers[layout.sheet] = layout, number
            elif missing:
                fewest_missing = min(fewest_missing, missing, key=len)
        if "" in headers:
            break
    if not headers:
        lacking = ", ".join(column.name for column in fewest_missing)
        needed = ", ".join(column.name for column in required)
        raise source.error(f"no header row has the column {lacking} (the file needs {needed})")
    layout, number = headers[source.choose("sheet", list(headers))]
    # As tuples of text, the rows are none of the garbage collector's business.
    header, *body = map(tuple, islice(layout.rows(), number - 1, None))
    while header[-1] == "":
        header = header[:-1]
    rows = _data_rows(source, header, dict(enumerate(body, start=number + 1)))
    return Sheet(source, [text(cell) for cell in header], rows, layout.separator)


def heading_keys(row: Sequence[object]) -> list[str]:
    return [key(split_unit(cell[:200])[0]) if isinstance(cell, str) else "" for cell in row]


def _data_rows(source: Source, header: Row, body: dict[int, Row]) -> dict[int, Row]:
    """`body` without empty rows, repeated headers and the notes at its foot."""
    width = len(header)
    rows = {n: row for n, row in body.items() if _filled(row) and row[:width] != header}
    while rows and _is_footnote(rows[next(reversed(rows))]):
        rows.popitem()
    for number, row in list(rows.items()):
        if _filled(row) == 1 and _NOTE.match(text(row[0])):
            del rows[number]
        elif len(row) > width and _filled(row[width:]):
            cause = f"it has more cells than the header's {width}; put quotes round a cell with a"
            raise source.error(f"{cause} separator in it", number)
    if not rows:
        raise source.error("there are no rows under the header")
    return rows


def _is_footnote(row: Row) -> bool:
    words = [text(cell) for cell in row if cell != ""]
    # A sentence may have been split at its commas, but every piece of it is still several words.
    is_prose = all(" " in word and not number_readings(word) for word in words)
    return bool(_NOTE.match(words[0])) or is_prose


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _kind_of(cells: Row) -> Literal["number", "text"]:
    sample = cells[:1000]
    numeric = sum(bool(number_readings(text(cell))) for cell in sample)
    return "number" if 2 * numeric > len(sample) else "text"
