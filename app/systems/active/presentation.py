"""How an active system is shown."""

from app.systems.active.collector_page import collector_blocks
from app.systems.active.headline import (
    active_headline,
    describe_system,
    plain_system,
    stagnation_sentences,
    system_assumptions,
)
from app.systems.active.pages import flow_blocks, utilizability_blocks
from app.systems.active.schematic import draw_active_system
from app.systems.active.surroundings_page import active_surroundings_blocks
from app.systems.presentation import Page, Presentation

ACTIVE = Presentation(
    draw=draw_active_system,
    manual_page="active.md",
    headline=active_headline,
    describe=describe_system,
    plain=plain_system,
    assumptions=system_assumptions,
    findings=stagnation_sentences,
    pages=(
        Page("Energy flows", flow_blocks),
        Page("Collector", collector_blocks),
        Page(
            "Surroundings", active_surroundings_blocks, applies=lambda system: bool(system.all_surroundings)
        ),
        Page("Utilizability", utilizability_blocks, applies=lambda system: not system.is_batch),
    ),
)
