"""How greenhouses and barns are shown."""

from dataclasses import replace
from functools import partial

from app.systems.farm.assumptions import farm_assumed, farm_assumptions
from app.systems.farm.barn_page import barn_blocks
from app.systems.farm.climate_pages import frost_blocks, has_leaves, moisture_blocks
from app.systems.farm.drawing import draw_farm
from app.systems.farm.headline import describe_farm, farm_headline, plain_farm
from app.systems.farm.heating_page import greenhouse_of, heating_blocks, is_heated
from app.systems.farm.light_page import light_blocks, shade_blocks
from app.systems.farm.overheating import overheating_sentences
from app.systems.presentation import Page, Presentation

GREENHOUSE = Presentation(
    draw=draw_farm,
    manual_page="greenhouse.md",
    headline=farm_headline,
    describe=describe_farm,
    plain=plain_farm,
    assumptions=farm_assumptions,
    assumed=farm_assumed,
    findings=overheating_sentences,
    pages=(
        Page("Heating", heating_blocks, is_heated, partial(heating_blocks, on_paper=True)),
        Page("Frost", frost_blocks, lambda design: not is_heated(design)),
        Page("Moisture", moisture_blocks, has_leaves),
        Page("Light", light_blocks, printed=partial(light_blocks, on_paper=True)),
        Page("Surroundings", shade_blocks, lambda design: bool(greenhouse_of(design).surroundings)),
    ),
)
BARN = replace(
    GREENHOUSE,
    manual_page="livestock.md",
    pages=(Page("Heat and air", barn_blocks, printed=partial(barn_blocks, on_paper=True)),),
)
GREENHOUSE_BARN = replace(
    GREENHOUSE, manual_page="livestock.md", pages=(*GREENHOUSE.pages, Page("Barn", barn_blocks))
)
