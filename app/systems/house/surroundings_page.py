"""The Surroundings page of a house."""

from app.content.blocks import Block
from app.content.surroundings import Place, surroundings_blocks
from app.studies.run import Run
from app.units import Units
from designmethods.house.design.house import House
from designmethods.parameters.paths import item_titles


def house_surroundings_blocks(run: Run, units: Units) -> list[Block]:
    house = run.project.design
    assert isinstance(house, House)
    shell = house.shell
    planes = [
        (name, item.host_tilt(), item.azimuth, item.middle_height(shell.storey_height))
        for name, item in zip(item_titles(house.apertures), house.placed_apertures, strict=True)
    ] or [("Front wall", 90.0, shell.azimuth, shell.storey_height / 2)]
    places = [
        Place(name, tilt, azimuth, shell.viewpoint(tilt, azimuth, up)) for name, tilt, azimuth, up in planes
    ]
    return surroundings_blocks(run.project.site.climate, house.surroundings, places, shell.outline)
