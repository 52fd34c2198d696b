"""Plain numbers under any title: one column, time and value, several values per line, CSV and SeismoSignal."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ground_motions.errors import InputTooLarge, MotionError, NotAnAccelerogram
from ground_motions.readers.arrangements import rearranged, roughness
from ground_motions.readers.channel import Channel, unread_layout
from ground_motions.readers.columns import NumberColumns
from ground_motions.readers.document import TextFile
from ground_motions.readers.headings import (
    ColumnHeading,
    column_headings,
    reject_other_quantities,
    require_acceleration_heading,
)
from ground_motions.readers.numbers import (
    UNREAD_LAYOUT,
    Rows,
    counted,
    end_of_data,
    first_data_line,
    is_data,
    read_rows,
)
from ground_motions.readers.plausibility import can_be_accelerogram, not_oscillating
from ground_motions.readers.spreadsheets import has_numbered_headings, with_short_columns_filled
from ground_motions.readers.statements import (
    stated_count,
    stated_steps,
    stated_units,
    states_vertical,
    unit_statements,
    with_stated_scale,
)
from ground_motions.readers.text_columns import without_text_columns
from ground_motions.readers.time_column import looks_like_time
from ground_motions.record import Floats
from ground_motions.units import multiple_in

_HEADER_WORDS = re.compile(r"(?<![a-z])(?:time|acc|unit|dt\b|npts)", re.IGNORECASE)
_STARTS_AS_A_SAMPLE = re.compile(r"\s*[-+]?\d{0,4}[.,]\d+(?![\d.])")
_NEGATIVE = re.compile(r"(?<![\w.])-\.?\d|\d-(?!\d)|\(\d+[.,]\d+\)")
_NEXT_SERIES = r"^\s*[#%!].*(?<![a-z])(?:velocity|displacement|component|channel)"
_UNREAD_LAYOUTS = {
    r"^WID2 \d{4}/": "a GSE2 file",
    r"^\s*<\?xml": "an XML file",
    r"^(?:\s*-12345(?:\.0*)?){5}$": "an alphanumeric SAC file",
    r"^DELTA: .*e[-+]\d": "a Seismic Handler file",
}


def read_plain(document: TextFile) -> list[Channel]:
    """Read a file that has no layout of its own."""
    for pattern, layout in _UNREAD_LAYOUTS.items():
        if document.find(pattern):
            raise unread_layout(document, layout)
    document = without_text_columns(document)
    start = _start_of_data(document)
    reject_other_quantities(document, start)
    document, lengths = with_short_columns_filled(document, start)
    rows, count, dt = _without_size_lines(_rows(document, start))
    columns = _as_columns(document, rearranged(rows), start, lengths)
    _require_one_block(columns)
    stated = _stated(document, start, (dt,) if dt else stated_steps(document, start))
    count = count or stated_count(document, start)
    channels = columns.channels(stated, count) if columns.are_channels else [_row_by_row(columns, stated, count)]
    channels = [with_stated_scale(channel, document, start) for channel in channels]
    names_directions = any(name.is_direction for name in columns.names[1:]) or any(each.vertical for each in channels)
    if not names_directions and states_vertical(document, start):
        channels = [replace(channel, vertical=True) for channel in channels]
    unread = tuple(_unread_lines(document, start, rows))
    return [replace(channel, warnings=(*channel.warnings, *unread)) for channel in channels]


def _unread_lines(document: TextFile, start: int, rows: Rows) -> Iterator[str]:
    """Warnings of the text next to the numbers that may hold samples."""
    if (index := _line_above(document, start)) is not None:
        _, line = next(document.filled(index))
        cells = _cells_over(line[:300], document.lines[start][:300])
        # Nothing is missing from a time column that starts at zero.
        if sum(map(is_data, cells)) == len(cells) - 1 == 1 and rows.values[0] and not _HEADER_WORDS.search(line):
            yield f"line {index + 1} was read as a title: {line.strip()[:40]!a}; if it is the first sample, correct it"
    footer = next(document.filled(int(rows.lines[-1]) + 1), None)
    if footer and not re.search(r"\bend\b|^\s*[#%]|^\W*$", footer[1], re.IGNORECASE):
        yield f"the text from line {footer[0] + 1} on was not read: {footer[1].strip()[:40]!a}"


def _stated(document: TextFile, start: int, steps: tuple[float, ...]) -> Channel:
    """What the header says of all channels, as a channel without samples."""
    multiples = (multiple_in(text) for text in unit_statements(document, start))
    return Channel(
        values=np.empty(0),
        dt=steps[0] if len(steps) == 1 else None,
        units=stated_units(document, start),
        rival_steps=steps if len(steps) > 1 else (),
        unit_multiple=next(filter(None, multiples), ""),
    )


def _as_columns(document: TextFile, rows: Rows, start: int, lengths: list[int] | None) -> NumberColumns:
    width = int(np.bincount(rows.widths[:100]).argmax()) if rows.widths.size > 2 else int(rows.widths[0])
    names = column_headings([line for _, line in document.filled(stop=start)], width)
    if any(name.quantity == "a spectrum" for name in names):
        raise document.holds("a spectrum")
    ragged = np.flatnonzero(rows.widths != width)
    whole_rows = int(ragged[0]) if ragged.size else rows.widths.size
    table = rows.values[: whole_rows * width].reshape(-1, width)
    if width > 1 and whole_rows > 10 and names[0].quantity == "acceleration" and looks_like_time(table[:, 0]):
        names = [ColumnHeading()] * width  # a title that happens to have as many words as there are columns
    return NumberColumns(document, rows, table, names, lengths if lengths and len(lengths) == width else None)


def _require_one_block(columns: NumberColumns) -> None:
    """Reject rows of unequal length, and a second series that follows the first under a comment."""
    document, rows, (whole_rows, width) = columns.document, columns.rows, columns.table.shape
    ragged = np.flatnonzero(rows.widths != width)
    short_last_row = whole_rows == rows.widths.size - 1 and rows.widths[-1] < width
    gaps = np.flatnonzero(np.diff(rows.lines) > 1)[:1000]
    titles = (document.find(_NEXT_SERIES, int(rows.lines[at]), int(rows.lines[at + 1])) for at in gaps)
    if title := next(filter(None, titles), None):
        index, problem = title.index, f"another series seems to start here; {UNREAD_LAYOUT}"
    elif ragged.size and (columns.are_channels or not short_last_row):
        advice = "complete or correct it" if ragged.size == 1 else f"{ragged.size} rows differ so, and {UNREAD_LAYOUT}"
        index = int(rows.lines[whole_rows])
        problem = f"this row has {rows.widths[whole_rows]} values where the others have {width}; {advice}"
    else:
        return
    raise document.error(index, problem) if can_be_accelerogram(rows.values) else not_oscillating(document.source)


def _start_of_data(document: TextFile) -> int:
    """Return the first line of numbers, passing over a few that stand above further lines of header."""
    start = first_data_line(document)
    while _is_short_banner(document, start):
        start = first_data_line(document, start + 1)
    if start < len(document.lines) and has_numbered_headings(document, start):
        return first_data_line(document, start + 1)
    end = end_of_data(document, start, len(document.lines))
    for index, line in islice(document.filled(start, end), 6):
        if not is_data(line) and _HEADER_WORDS.search(line):
            start = first_data_line(document, index)
    above = _line_above(document, start)
    if above is not None and start < end and _is_mistyped_row(document.lines[above][:300], document.lines[start][:300]):
        return above
    return start


def _line_above(document: TextFile, start: int) -> int | None:
    """The nearest one that is not blank."""
    return next((index for index in range(start - 1, -1, -1) if document.lines[index]), None)


def _is_short_banner(document: TextFile, index: int) -> bool:
    """Tell whether a few asterisks, which Fortran also writes for a number too large, belong to the title."""
    below = next(document.filled(index + 1), None)
    if below is None or document.lines[index].strip("* "):
        return False
    return not is_data(below[1]) or any(
        line.strip() == document.lines[index].strip() for _, line in document.header(index)
    )


def _cells_over(line: str, row: str) -> list[str]:
    """The cells of a line that is laid out as the row of numbers below it is; none for any other line."""
    separator = r"[,;\t]" if re.search(r"[,;\t]", row.strip()) else r"\s+"
    cells = re.split(separator, line.strip())
    return cells if len(cells) == len(re.split(separator, row.strip())) and not line.lstrip().startswith("#") else []


def _is_mistyped_row(line: str, row: str) -> bool:
    """Tell whether the line above the first good row is a mistyped row, which must not be taken for a title."""
    cells = _cells_over(line, row)
    all_numbers_but_one = sum(map(is_data, cells)) == len(cells) - 1 >= 2
    return all_numbers_but_one or bool(cells and _STARTS_AS_A_SAMPLE.match(line))


def _rows(document: TextFile, start: int) -> Rows:
    """Read the numbers. An invalid number is an error, but a file that is mostly text is just not a record."""
    no_record = NotAnAccelerogram(
        f"{document.source}: no accelerogram was found in it; give a file from a strong-motion database, "
        "or plain columns of numbers"
    )
    try:
        rows = read_rows(document, start)
    except InputTooLarge:
        raise
    except MotionError:
        sample = [is_data(line) for _, line in islice(document.filled(start), 2000)]
        if sum(sample) <= len(sample) / 2:
            raise no_record from None
        if not any(_NEGATIVE.search(line) for _, line in document.filled(start)):
            raise not_oscillating(document.source) from None
        raise
    lines_of_text = sum(1 for _ in document.filled(stop=start))
    if rows.values.size < 2 or (rows.values.size < 10 and lines_of_text > 2 * rows.values.size):
        raise no_record
    return rows


def _without_size_lines(rows: Rows) -> tuple[Rows, int | None, float | None]:
    """Remove an unlabelled count, or count and time step, which look like samples and are not."""
    for lines in (1, 2):
        size = rows.values[: rows.widths[:lines].sum()]
        rest = rows.after(lines)
        if size.size > 2 or rest.values.size < 2:
            break
        count, dt = float(size.max()), float(size.min()) if size.size == 2 else None
        if not count.is_integer() or count < 2 or (dt is not None and not 0 < dt < 1):
            continue
        if count in (rest.values.size, rest.widths.size):
            return rest, int(count), dt
        if dt is None and count + 1 in (rest.values.size, rest.widths.size):
            continue  # the time step stands on the next line
        # It disagrees with the data, yet no sample looks like it: the file has lost or gained rows.
        restarts = rest.widths[0] > 1 and size[0] > rest.values[0] and looks_like_time(_first_column(rest))
        stands_out = count >= 100 and count > 10 * np.abs(rest.values[rest.widths[0] - 1 :: rest.widths[0]]).max()
        if restarts or stands_out or (lines == 1 and dt is not None and rest.widths[0] != 2):
            return rest, int(count), dt
    return rows, None, None


def _first_column(rows: Rows) -> Floats:
    return np.asarray(rows.values[np.cumsum(rows.widths) - rows.widths])


def _row_by_row(columns: NumberColumns, stated: Channel, count: int | None) -> Channel:
    document, rows, width = columns.document, columns.rows, columns.table.shape[1]
    name = columns.names[0] if width == 1 else ColumnHeading()
    require_acceleration_heading(document, [name])
    if not can_be_accelerogram(rows.values):
        raise not_oscillating(document.source)
    channel = name.describe(stated, rows.values if count is None else counted(document, rows, count))
    along, down = roughness(columns.table)
    if count is None and width <= 3 and along > 0.8 * down > 0:
        doubt = f"its {width} values per line were read row by row; if they are channels, put headings over them"
        return replace(channel, warnings=(doubt,))
    return channel
