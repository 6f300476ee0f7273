"""Print blocks, JSON and progress. Users' text is never read as markup or as control codes."""

import json
import math
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal

from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table as RichTable
from rich.text import Text

from app.content.blocks import Block, Equations, Figures, Heading, Notes, Paragraph, Table
from app.content.layout import Column, figure_rows, fitted, printable
from app.units import Units

_WIDTH_WHEN_PIPED = 140


def print_json(data: Any) -> None:
    try:
        text = json.dumps(data, allow_nan=False)
    except (TypeError, ValueError):  # seldom, and going through a long sweep's numbers is slow
        text = json.dumps(_strict(data), allow_nan=False)
    print(text)


def _strict(data: Any) -> Any:
    """Plain lists and numbers, with null where a number has no value."""
    if hasattr(data, "tolist"):
        data = data.tolist()
    if isinstance(data, dict):
        return {key: _strict(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_strict(item) for item in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data


def print_blocks(blocks: Iterable[Block], units: Units) -> None:
    """All but the charts."""
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_WHEN_PIPED)
    for block in blocks:
        match block:
            case Heading(text):
                console.print(_text(text, "bold underline"), soft_wrap=True)
            case Paragraph(text):
                console.print(_text(text), end="\n\n", soft_wrap=not console.is_terminal)
            case Notes(items):
                notes = "\n".join(f"Note: {item}" for item in items)
                console.print(_text(notes, "yellow"), end="\n\n", soft_wrap=not console.is_terminal)
            case Figures():
                console.print(_pairs(figure_rows(block, units)), "")
            case Equations(equations):
                console.print(_pairs([(line.formula, line.meaning) for line in equations]), "")
            case Table(title):
                console.print(_text(title, "bold"))
                for part in fitted(block, units, console.width):
                    console.print(_grid(part, console.width), "")


def _text(text: str, style: str = "") -> Text:
    return Text(printable(text), style)


def _pairs(rows: Sequence[tuple[str, str]]) -> RichTable:
    grid = RichTable.grid(padding=(0, 2))
    grid.add_column(overflow="fold")
    grid.add_column(overflow="fold", style="bold")
    for row in rows:
        grid.add_row(*map(_text, row))
    return grid


def _grid(columns: Sequence[Column], width: int) -> RichTable:
    grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
    spare = max(width - sum(column.least_width for column in columns), 0) // len(columns)
    for column in columns:
        side: Literal["left", "right"] = "right" if column.numeric else "left"
        # Headings are wrapped here, because rich would rather break a word than widen its column.
        heading = textwrap.fill(
            column.heading, max(column.least_width - 2 + spare, 1), break_on_hyphens=False
        )
        grid.add_column(_text(heading), justify=side, overflow="fold")
    for row in zip(*(column.cells for column in columns), strict=True):
        grid.add_row(*map(_text, row))
    return grid


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a callback for the share done. The bar goes to standard error, and only on a terminal."""
    with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task(label, total=1)
        yield lambda share: bar.update(task, completed=share)
