"""How a diode roof is shown."""

from functools import partial

from app.systems.diode.cooling_page import cooling_blocks
from app.systems.diode.drawing import draw_diode_roof
from app.systems.diode.headline import DIODE_ASSUMPTIONS, PLAIN_ROOF, describe_roof, diode_headline
from app.systems.presentation import Page, Presentation

DIODE = Presentation(
    draw=draw_diode_roof,
    manual_page="diode.md",
    headline=diode_headline,
    describe=describe_roof,
    plain=lambda roof: PLAIN_ROOF,
    assumptions=lambda roof: DIODE_ASSUMPTIONS,
    pages=(Page("Cooling", cooling_blocks, printed=partial(cooling_blocks, on_paper=True)),),
)
