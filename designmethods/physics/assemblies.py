"""The preset constructions, by where they fit. Layers run from the inside out."""

from typing import NamedTuple

from designmethods.parameters.quantities import INCH, R_VALUE

_R = R_VALUE.ip.size
# Usual shares of timber at 400 mm (16 in) centres, from OpenStudio-HPXML; the last two are from memory.
_STUDS, _JOISTS, _RAFTERS, _UK_STUDS = 0.23, 0.13, 0.07, 0.15
_CAVITY = 0.18  # m² K/W of an unventilated air space (ISO 6946)


class Ply(NamedTuple):
    material: str
    thickness: float  # m
    resistance: float = 0.0  # m² K/W as labelled; 0 leaves it to the material
    framed: float = 0.0  # share of the area


Assemblies = dict[str, tuple[Ply, ...]]

_DRYWALL, _BOARD = Ply("Plasterboard", 0.5 * INCH), Ply("Plasterboard", 0.0125)
_SHEATHING, _SUBFLOOR = Ply("Plywood or OSB", 0.5 * INCH), Ply("Plywood or OSB", 0.75 * INCH)
_SIDING, _SHINGLES = Ply("Wood siding", 0.5 * INCH), Ply("Asphalt shingle", 0.25 * INCH)
_PLASTER, _BRICK = Ply("Plaster or render", 0.013), Ply("Facing brick", 0.102)
_BLOCK, _BOARDS = Ply("Concrete block", 0.1), Ply("Timber", 0.02)


def _batt(inches: float, r_value: float, framed: float = 0.0) -> Ply:
    return Ply("Glass fibre", inches * INCH, r_value * _R, framed)


def _foam_board(inches: float) -> Ply:
    return Ply("Extruded polystyrene", inches * INCH, 5 * inches * _R)


WALLS: Assemblies = {
    "2×4 studs, empty": (_DRYWALL, Ply("Air space", 3.5 * INCH, _CAVITY, _STUDS), _SHEATHING, _SIDING),
    "2×4 studs, R-13": (_DRYWALL, _batt(3.5, 13, _STUDS), _SHEATHING, _SIDING),
    "2×6 studs, R-21": (_DRYWALL, _batt(5.5, 21, _STUDS), _SHEATHING, _SIDING),
    "2×6 studs, R-21 and R-5 outside": (
        _DRYWALL,
        _batt(5.5, 21, _STUDS),
        _SHEATHING,
        _foam_board(1),
        _SIDING,
    ),
    "2×6 studs, R-21 and R-10 outside": (
        _DRYWALL,
        _batt(5.5, 21, _STUDS),
        _SHEATHING,
        _foam_board(2),
        _SIDING,
    ),
    "Timber frame, 140 mm wool, brick skin": (
        _BOARD,
        Ply("Glass fibre", 0.14, framed=_UK_STUDS),
        Ply("Plywood or OSB", 0.009),
        Ply("Air space", 0.05, _CAVITY),
        _BRICK,
    ),
    "Cavity wall, empty": (_PLASTER, Ply("Common brick", 0.102), Ply("Air space", 0.05, _CAVITY), _BRICK),
    "Cavity wall, 50 mm filled": (_PLASTER, Ply("Common brick", 0.102), Ply("Mineral wool", 0.05), _BRICK),
    "Cavity wall, 100 mm wool": (_PLASTER, _BLOCK, Ply("Mineral wool", 0.1), _BRICK),
    "Cavity wall, 150 mm wool, aerated block": (
        _PLASTER,
        Ply("Aerated concrete block", 0.1),
        Ply("Mineral wool", 0.15),
        _BRICK,
    ),
    "Solid brick wall, 220 mm": (Ply("Brick", 0.22),),
    "Solid brick, 100 mm outside insulation": (
        _PLASTER,
        Ply("Facing brick", 0.215),
        Ply("Expanded polystyrene", 0.1),
        Ply("Plaster or render", 0.01),
    ),
    "Stone wall, 500 mm": (_PLASTER, Ply("Stone", 0.5)),
    "Frame wall, 140 mm insulation": (
        Ply("Plasterboard", 0.012),
        Ply("Glass fibre", 0.14),
        Ply("Wood siding", 0.018),
    ),
    "Block wall, 120 mm outside insulation": (
        Ply("Concrete block", 0.15),
        Ply("Foam", 0.12),
        Ply("Wood siding", 0.018),
    ),
    "Concrete block wall, 200 mm": (Ply("Concrete block", 0.2),),
    "Concrete, 8 in, bare": (Ply("Dense concrete", 8 * INCH),),
    "Concrete, 8 in, R-15 inside": (_DRYWALL, _foam_board(3), Ply("Dense concrete", 8 * INCH)),
}
ROOFS: Assemblies = {
    "2×10 rafters, R-30": (_DRYWALL, _batt(9.25, 30, _RAFTERS), _SHEATHING, _SHINGLES),
    "2×12 rafters, R-38": (_DRYWALL, _batt(11.25, 38, _RAFTERS), _SHEATHING, _SHINGLES),
    "2×12 rafters, R-38 and R-10 above": (
        _DRYWALL,
        _batt(11.25, 38, _RAFTERS),
        _SHEATHING,
        _foam_board(2),
        _SHINGLES,
    ),
    "Rafters, 100 mm board between and 50 mm under": (
        _BOARD,
        Ply("Polyisocyanurate", 0.05),
        Ply("Polyisocyanurate", 0.1, framed=_RAFTERS),
        Ply("Roof tile or slate", 0.015),
    ),
    "Flat roof, 250 mm insulation": (
        Ply("Plasterboard", 0.012),
        Ply("Glass fibre", 0.25),
        Ply("Timber", 0.019),
    ),
    "Concrete roof, 120 mm board above": (
        _PLASTER,
        Ply("Dense concrete", 0.18),
        Ply("Polyisocyanurate", 0.12),
    ),
    "Shingles on plywood, no insulation": (_SHEATHING, _SHINGLES),
    "Tiles on felt, no insulation": (Ply("Air space", 0.025, _CAVITY / 2), Ply("Roof tile or slate", 0.015)),
}
CEILINGS: Assemblies = {
    "Ceiling, no insulation": (_BOARD,),
    "Ceiling, R-19": (_DRYWALL, _batt(5.5, 19, _RAFTERS)),
    "Ceiling, R-38": (_DRYWALL, _batt(3.5, 11, _RAFTERS), _batt(8.5, 27)),
    "Ceiling, R-49": (_DRYWALL, _batt(3.5, 11, _RAFTERS), _batt(12, 38)),
    "Ceiling, R-60": (_DRYWALL, _batt(3.5, 11, _RAFTERS), _batt(15.5, 49)),
    "Loft, 100 mm between joists": (_BOARD, Ply("Glass fibre", 0.1, framed=_RAFTERS)),
    "Loft, 270 mm": (_BOARD, Ply("Glass fibre", 0.1, framed=_RAFTERS), Ply("Glass fibre", 0.17)),
    "Ceiling, 250 mm insulation": (Ply("Plasterboard", 0.012), Ply("Glass fibre", 0.25)),
}
FLOORS: Assemblies = {
    "Concrete slab, bare": (Ply("Dense concrete", 0.1),),
    "Concrete slab, 4 in, on R-10": (Ply("Dense concrete", 4 * INCH), _foam_board(2)),
    "Concrete slab on 100 mm insulation": (Ply("Dense concrete", 0.1), Ply("Foam", 0.1)),
    "Screed on 100 mm board": (
        Ply("Screed", 0.065),
        Ply("Polyisocyanurate", 0.1),
        Ply("Dense concrete", 0.1),
    ),
    "Floorboards, no insulation": (_BOARDS,),
    "2×8 joists, R-19": (_SUBFLOOR, _batt(6.25, 19, _JOISTS)),
    "2×10 joists, R-30": (_SUBFLOOR, _batt(9.25, 30, _JOISTS)),
    "Timber floor, 150 mm insulation": (Ply("Timber", 0.025), Ply("Glass fibre", 0.15)),
}
PARTITIONS: Assemblies = {
    "Studs and plasterboard": (_DRYWALL, Ply("Air space", 3.5 * INCH, _CAVITY, 0.1), _DRYWALL),
    "Plastered brick, 100 mm": (_PLASTER, Ply("Common brick", 0.102), _PLASTER),
    "Plastered brick, 215 mm": (_PLASTER, Ply("Common brick", 0.215), _PLASTER),
    "Plastered block, 100 mm": (_PLASTER, _BLOCK, _PLASTER),
    "Timber upper floor": (_BOARDS, Ply("Air space", 0.2, _CAVITY, 0.1), _BOARD),
    "Concrete upper floor": (Ply("Screed", 0.05), Ply("Dense concrete", 0.18), _PLASTER),
}
