"""How a house is shown."""

from functools import partial

from app.systems.house.air_heater_page import air_heater_blocks
from app.systems.house.assumptions import house_assumed
from app.systems.house.drawing.house import draw_house
from app.systems.house.headline import describe_house, house_headline, plain_house
from app.systems.house.heat_flows_page import heat_flow_blocks
from app.systems.house.overheating_page import overheating_blocks, verdict_sentences
from app.systems.house.sizing_page import sizing_blocks
from app.systems.house.sunspace_page import sunspace_blocks
from app.systems.house.surroundings_page import house_surroundings_blocks
from app.systems.presentation import Page, Presentation
from designmethods.house.design.air_heater import AirHeater
from designmethods.house.design.sunspace import Sunspace

HOUSE = Presentation(
    draw=draw_house,
    manual_page="house.md",
    headline=house_headline,
    describe=describe_house,
    plain=plain_house,
    assumed=house_assumed,
    findings=verdict_sentences,
    pages=(
        Page("Heat flows", heat_flow_blocks, applies=lambda house: house.thermostat.heating),
        Page("Overheating", overheating_blocks),
        Page("Surroundings", house_surroundings_blocks, applies=lambda house: bool(house.surroundings)),
        Page("Sunspace", sunspace_blocks, applies=lambda house: house.has(Sunspace)),
        Page("Air heaters", air_heater_blocks, applies=lambda house: house.has(AirHeater)),
        Page(
            "Sizing",
            sizing_blocks,
            applies=lambda house: house.thermostat.heating and bool(house.apertures),
            printed=partial(sizing_blocks, on_paper=True),
        ),
    ),
)
