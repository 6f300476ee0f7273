"""The examples that ship with the program, which are ordinary project files."""

import zlib
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import resources
from app.project.file import SUFFIX, read_project
from app.project.model import Details, Project
from app.project.round_values import round_in_ip
from app.project.toml_text import parse_toml
from app.units import UnitSystem
from designmethods.errors import InputError
from designmethods.parameters.declaration import SystemDesign, unknown_name
from designmethods.parameters.paths import inputs

DEFAULT_EXAMPLE = "family-house"
VERIFICATION = ("ashrae140-", "hers-", "house-raised-floor", "slab-house-")  # how test cases' names start
_FOLDER = Path(resources.__file__).parent / "examples"
# CRC-32 of the descriptions of release 1's examples, which projects made from them still hold.
_EARLIER_DESCRIPTIONS = {
    0x1EAF0AB5, 0x217E3207, 0x398B8460, 0x3DEAD279, 0x3ED8352A, 0x45F3AB76, 0x5A535CB8, 0x5B0841E7,
    0x5DCA4BFA, 0x7A0DCFE3, 0x829A60A4, 0x84D029DE, 0x9ABECD43, 0x9FCA969E, 0xA1081F05, 0xBADC9EC0,
    0xD130C2B8, 0xE29E2DD1, 0xE760AE88,
}  # fmt: skip


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    system: str
    description: str


def example_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob(f"*{SUFFIX}"))


@cache
def list_examples() -> list[Example]:
    """What each example is, without loading its system or site."""
    files = {name: parse_toml((_FOLDER / f"{name}{SUFFIX}").read_bytes()) for name in example_names()}
    return [
        Example(name, data["details"]["title"], data["system"], data["details"].get("description", ""))
        for name, data in files.items()
    ]


def load_example(name: str) -> Project:
    if name not in example_names():
        raise InputError(unknown_name(name, example_names(), "example"), name)
    return read_project(_FOLDER / f"{name}{SUFFIX}")


def example_in(name: str, system: UnitSystem) -> Project:
    """In IP its values are round, unless it is a verification case, whose every digit is prescribed."""
    project = replace(load_example(name), unit_system=system)
    if system == "SI" or name.startswith(VERIFICATION):
        return project
    rounded = (
        replace(a, design=round_in_ip(a.design), costs=round_in_ip(a.costs)) for a in project.alternatives
    )
    return replace(project, alternatives=tuple(rounded), report=replace(project.report, paper="Letter"))


def own_details(project: Project) -> Details:
    """The details, less what an example said of a design that this no longer is.

    Its description, which is in SI, goes at the first change. Its title outlasts a change of size,
    and one of site unless it names the place.
    """
    details, stale = project.details, {}
    texts = {"description": details.description, "title": details.title}
    if zlib.crc32(details.description.encode(errors="replace")) in _EARLIER_DESCRIPTIONS:
        stale["description"] = ""
    for field, text in texts.items():
        if sources := [load_example(e.name) for e in list_examples() if text and getattr(e, field) == text]:
            designs = [each.design for source in sources for each in source.alternatives]
            places = {source.site.climate.name for source in sources}
            has_moved = project.site.climate.name not in places
            is_misplaced = has_moved and any(place.split()[0].strip(",") in text for place in places)
            if field == "title" and (is_misplaced or _kinds(project.design) not in map(_kinds, designs)):
                stale[field] = project.system.title
            elif field == "description":
                is_true = project.design in designs and project.unit_system == "SI" and not has_moved
                stale[field] = text if is_true else ""
    return details.model_copy(update=stale)


def _kinds(design: SystemDesign) -> list[tuple[str, object]]:
    """What a design has and what was chosen for it, whatever its numbers."""
    return [(item.path, None if item.declared.allowed else item.value) for item in inputs(design)]
