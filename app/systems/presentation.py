"""What the window and the report need to know of a system."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from app.charts.look import Look
from app.content.blocks import Block
from app.content.headline import Answer, check_answer
from app.studies.run import Run
from app.units import Units
from designmethods.parameters import quantities as q
from designmethods.results import Figure

if TYPE_CHECKING:
    import matplotlib.figure


@dataclass(frozen=True)
class Page:
    """A page that only this system has, in the window and in the report. It is built off the GUI thread."""

    title: str
    blocks: Callable[[Run, Units], Sequence[Block]]  # none where the design has nothing to show
    applies: Callable[[Any], bool] = lambda design: True  # quick; the window hides the page if not
    printed: Callable[[Run, Units], Sequence[Block]] | None = (
        None  # where a report wants less than the window
    )


@dataclass(frozen=True, kw_only=True)
class Presentation:
    draw: Callable[["matplotlib.figure.Figure", Look, Run], None]  # section or schematic
    manual_page: str  # file name under docs/
    pages: tuple[Page, ...] = ()
    # Two to four answers, in the order that the trade asks for them. The hourly check is added after them.
    headline: Callable[[Run, Units], Sequence[Answer]]
    # The design in a sentence or two, for the first page of a report.
    describe: Callable[[Run, Units], str]
    # For a design, what its savings are counted against where it has no base case: "the same house with …".
    plain: Callable[[Any], str]
    # Paths of the inputs that the client's report states; a part stands for its kind or its preset's name.
    assumptions: Callable[[Any], Sequence[str]] = lambda design: ()
    # Assumptions that need words of their own, by what they are of. They stand before the others.
    assumed: Callable[[Run, Units], Mapping[str, str]] = lambda run, units: {}
    # Sentences for the client's report that take too long to find for the headline.
    findings: Callable[[Run, Units], Sequence[str]] = lambda run, units: ()

    def answers(self, run: Run, units: Units) -> list[Answer]:
        """The headline, and last the hourly check."""
        answers = self.headline(run, units)
        return [*answers, check_answer(run, *self.first_figures(run, units, answers[0].figure))]

    def first_figures(self, run: Run, units: Units, shown: Figure) -> tuple[Figure, Figure]:
        """The first figure of the headline by the hourly check, and by the monthly method."""
        if shown.quantity == q.TEMPERATURE:  # which is shown from the hours once there are any
            return shown, self.headline(replace(run, hourly=None), units)[0].figure
        return self.headline(replace(run, monthly={}), units)[0].figure, shown
