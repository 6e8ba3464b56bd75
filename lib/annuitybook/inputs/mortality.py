"""A reader's mortality table, in any of the usual forms."""

import re
from dataclasses import dataclass, replace
from os import PathLike

from annuitybook.core import LifeTable
from annuitybook.errors import InputError
from annuitybook.inputs import soa
from annuitybook.inputs.cells import text
from annuitybook.inputs.columns import SEXES, Column, key, split_unit, standard_spelling
from annuitybook.inputs.rates import checked_table, rates_from_lives
from annuitybook.inputs.sources import Source, decode, layouts
from annuitybook.inputs.spellings import number_readings
from annuitybook.inputs.tabular import Sheet, find_sheet

AGE = Column(
    "age",
    "whole",
    "Every age, once, in any order. The last may be open, as in 110+",
    ("x", "age x", "alter", "âge", "attained age", "exact age"),
    low=0,
    high=150,
)
QX = Column(
    "qx",
    "rate",
    "The chance of dying within the year; per mille if the header says so",
    ("q", "mortality", "mortality rate", "death probability", "probability of death"),
    low=0,
    high=1,
)
LX = Column("lx", "money", "Or the number alive at each age", ("l", "survivors", "lives"), low=0)
YEAR = Column("year", "whole", "If the file has several years", ("jahr",), optional=True)
SEX = Column("sex", "text", "If the file has both", ("gender",), choices=SEXES, optional=True)
COLUMNS = (AGE, QX, replace(LX, optional=True), SEX, YEAR)


@dataclass(frozen=True)
class _Rates:
    """A column that may hold the table: what it measures, and for whom."""

    position: int
    measure: Column
    label: str


def read_life_table(location: str | PathLike[str], **choices: object) -> LifeTable:
    """The table in a CSV, TSV, xlsx or XTbML file, or a Human Mortality Database period table."""
    wanted = [standard_spelling(str(c), SEXES) or c for c in choices.values() if c is not None]
    source = Source.of(location, *wanted)
    candidates = layouts(source)
    if not candidates[0].sheet:
        content = decode(source, source.read_bytes())
        if content.lstrip().startswith("<"):
            return soa.from_xtbml(source, content)
    exports = {layout.sheet: layout for layout in candidates[::-1] if soa.is_soa_export(layout)}
    if exports:
        return soa.from_export(source, exports[source.choose("sheet", list(exports))])
    return _from_sheet(find_sheet(source, candidates, [AGE]))


def _from_sheet(sheet: Sheet) -> LifeTable:
    source, age_position = sheet.source, sheet.position(AGE) or 0
    name = "#".join([source.path.name, *source.choices])
    for column in (YEAR, SEX):
        if (position := sheet.position(column)) is not None:
            sheet = sheet.only(position, column.name, lambda v: standard_spelling(v, SEXES) or v)
    rates = _choose_rates(sheet)
    sheet = _without_open_age(sheet, age_position)
    # Where the sexes share a file, one's column may start later or stop sooner than the other's.
    measure = replace(rates.measure, blanks=rates.label != "all")
    frame = sheet.read({age_position: AGE, rates.position: measure}).dropna()
    source.done()
    if frame.empty:
        raise source.error(f"the {rates.label} column is empty")
    frame = frame.sort_values("age", kind="stable")
    ages, values = frame["age"].tolist(), frame[rates.measure.name].to_numpy()
    row_of = dict(zip(ages, frame.index, strict=True))

    def refuse(cause: str, age: int | None) -> InputError:
        return source.error(cause, row_of.get(age))

    if rates.measure is LX:
        ages, values = rates_from_lives(ages, values, refuse)
    return checked_table(name, ages, values, refuse, {})


def _choose_rates(sheet: Sheet) -> _Rates:
    found = [r for i in range(len(sheet.header)) if (r := _rates_at(sheet, i))]
    if not found:
        cause = f"no column is qx, lx, male or female; the header has {', '.join(sheet.header)}"
        raise sheet.source.error(cause)
    label = sheet.source.choose("column of rates", list(dict.fromkeys(r.label for r in found)))
    # Where a file has both, qx is the more exact: lx is rounded to whole lives.
    matching = [r for r in found if r.label == label]
    best = [r for r in matching if r.measure is QX] or matching
    if len(best) > 1:
        raise sheet.source.error(f"{len(best)} columns give {best[0].measure.name}; keep one")
    return best[0]


def _rates_at(sheet: Sheet, position: int) -> _Rates | None:
    heading = split_unit(sheet.header[position])[0]
    if re.fullmatch(r"L\W*x\W*", heading) and "lx" in sheet.header:
        return None  # a demographer's Lx is years lived
    words = re.findall(r"[^\W_]+", heading)
    sexes = [sex for word in words if (sex := standard_spelling(word, SEXES))]
    rest = key("".join(word for word in words if not standard_spelling(word, SEXES)))
    measure = next((column for column in (QX, LX) if rest in column.keys), None)
    if sexes and not rest:
        # A bare "male" or "female" holds lives if it is too large to be a rate, even per mille.
        measure = LX if max(map(_size, sheet.cells(position))) > 1000 else QX
    return _Rates(position, measure, sexes[0] if sexes else "all") if measure else None


def _size(cell: object) -> float:
    return max(number_readings(str(cell)).values(), default=0)


def _without_open_age(sheet: Sheet, position: int) -> Sheet:
    rows = dict(sheet.rows)
    for number, cell in zip(rows, sheet.cells(position), strict=True):
        if open_age := re.fullmatch(r"(\d+) ?(\+|and over)", text(cell)):
            rows[number] = [*rows[number][:position], open_age[1], *rows[number][position + 1 :]]
    return replace(sheet, rows=rows)
