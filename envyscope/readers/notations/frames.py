"""A DataFrame, as the cells that it would write to CSV."""

import csv
import io
from typing import Any

from engine import InputError
from envyscope.readers.cells import clean
from envyscope.readers.grid import Grid, check_extent, numbered


def is_frame(source: Any) -> bool:
    return all(hasattr(source, name) for name in ("columns", "index", "to_csv"))


def read_frame(frame: Any) -> Grid:
    """An index or columns that only count from 0 are pandas' own, and no names."""
    check_extent(*frame.shape)
    if not all(frame.shape):
        raise InputError(f"The table is empty: there are no {'goods' if len(frame) else 'agents'}.")
    indexed = any(frame.index.names) or list(frame.index) != list(range(len(frame)))
    headed = list(frame.columns) != list(range(frame.shape[1]))
    try:
        text = frame.to_csv(header=False, index=indexed, quoting=csv.QUOTE_ALL)
        rows = [[clean(cell) for cell in row] for row in csv.reader(io.StringIO(text, newline=""))]
    except (csv.Error, ValueError):
        raise InputError("A cell of the DataFrame is far too long.") from None
    if headed:
        corner = ["" if name is None else str(name) for name in frame.index.names] * indexed
        rows.insert(0, corner + [clean(str(name)) for name in frame.columns])
    lines = numbered(rows)
    return Grid(lines, header=headed, labels=True if indexed and frame.index.nlevels == 1 else None)
