"""Hills, neighbours and trees, which shade any system in the same way.

A plan's points are (toward the equator, toward the west) in m, from the middle of what is being designed.
"""

import math
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from designmethods.climate.sky import Sky, behind
from designmethods.climate.skyline import AZIMUTHS, Silhouette, Skyline
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, parameter

Point = tuple[float, float]
Outline = tuple[Point, ...]
_A_POINT: Outline = ((0.0, 0.0),)
_DIRECTION = "0 is toward the equator, 90 west and −90 east."


class Viewpoint(NamedTuple):
    """Where the sky is seen from [m]."""

    equatorward: float = 0.0
    west: float = 0.0
    height: float = 0.0  # above the ground


def turned(point: Point, azimuth: float) -> Point:
    """A point given as (ahead, to the right) by someone who faces an azimuth [°], on the plan.

    Right means west of the equator's direction, in either hemisphere.
    """
    cos, sin = math.cos(math.radians(azimuth)), math.sin(math.radians(azimuth))
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def rectangle(width: float, depth: float, azimuth: float = 0.0) -> Outline:
    """The corners of a plan whose front, of the given width, faces an azimuth."""
    corners = ((1, 1), (1, -1), (-1, -1), (-1, 1))
    return tuple(turned((ahead * depth / 2, aside * width / 2), azimuth) for ahead, aside in corners)


class Horizon(Design):
    """Horizon."""

    kind: Literal["horizon"] = "horizon"
    heights: tuple[float, ...] = parameter(
        default=(10.0,),
        label="Height above level",
        quantity=q.ANGLE,
        allowed=(0, 89),
        length=(1, 361),
        help="One angle, or a list at equal steps from the first direction to the last.",
    )
    start: float = parameter(
        default=-180.0, label="From", quantity=q.ANGLE, allowed=(-180, 180), help=_DIRECTION
    )
    end: float = parameter(
        default=180.0,
        label="To",
        quantity=q.ANGLE,
        allowed=(-180, 180),
        help="Going round from east through the equator's side to west, and on past the pole if need be.",
    )

    def check(self) -> None:
        if self.start == self.end:
            raise InputError("must differ from where it starts; all round is −180 to 180", "end")

    def silhouette(self, outline: Outline, viewpoint: Viewpoint) -> Silhouette:
        span, along = (self.end - self.start) % 360 or 360, (AZIMUTHS - self.start) % 360
        high = np.interp(along, np.linspace(0, span, len(self.heights)), self.heights)
        return Silhouette(np.zeros_like(high), np.where(along <= span, high, 0))


class _Nearby(Design):
    name: str = parameter(default="", label="Name", more=True, help="What the drawing calls it.")
    direction: float = parameter(
        default=0.0,
        label="Direction",
        quantity=q.ANGLE,
        allowed=(-180, 180),
        help=f"The way that you look to face it squarely. {_DIRECTION}",
    )
    distance: float = parameter(
        default=12.0,
        label="Distance",
        quantity=q.LENGTH,
        allowed=(0, 500),
        help="In that direction, from your own nearest wall or collector to its wall or trunk.",
    )
    offset: float = parameter(
        default=0.0,
        label="Offset sideways",
        quantity=q.LENGTH,
        allowed=(-500, 500),
        help="Of its middle from yours. Positive is as directions grow: west, on the equator's side.",
    )
    height: float = parameter(
        default=7.0,
        label="Height",
        quantity=q.LENGTH,
        allowed=(0.1, 300),
        help="Of its top, above the ground at your own building.",
    )

    def nearest(self, outline: Outline) -> float:
        """How far ahead [m] it starts, from the middle of the plan."""
        return self.distance + max(turned(corner, -self.direction)[0] for corner in outline)

    def _seen_from(self, outline: Outline, viewpoint: Viewpoint) -> Point:
        ahead, aside = turned(viewpoint[:2], -self.direction)
        return self.nearest(outline) - ahead, self.offset - aside


class Neighbour(_Nearby):
    """Building or wall."""

    kind: Literal["neighbour"] = "neighbour"
    width: float = parameter(
        default=12.0,
        label="Width",
        quantity=q.LENGTH,
        allowed=(0.1, 1000),
        help="Of the side that faces you.",
    )
    depth: float = parameter(
        default=8.0, label="Depth", quantity=q.LENGTH, allowed=(0.1, 1000), help="From that side to its back."
    )

    def corners(self, outline: Outline) -> Outline:
        middle = turned((self.nearest(outline) + self.depth / 2, self.offset), self.direction)
        return tuple(
            (middle[0] + a, middle[1] + b) for a, b in rectangle(self.width, self.depth, self.direction)
        )

    def silhouette(self, outline: Outline, viewpoint: Viewpoint) -> Silhouette:
        """A flat-topped block, by where each level ray enters it."""
        ahead, aside = self._seen_from(outline, viewpoint)
        ray = np.radians(AZIMUTHS - self.direction + 1e-6)  # so that none runs exactly along a side
        lengthwise = np.array([[ahead], [ahead + self.depth]]) / np.cos(ray)
        sideways = np.array([[aside - self.width / 2], [aside + self.width / 2]]) / np.sin(ray)
        enters = np.maximum(lengthwise.min(axis=0), sideways.min(axis=0))
        leaves = np.minimum(lengthwise.max(axis=0), sideways.max(axis=0))
        high = np.degrees(np.arctan2(max(self.height - viewpoint.height, 0), np.maximum(enters, 0)))
        return Silhouette(np.zeros_like(high), np.where((enters < leaves) & (leaves > 0), high, 0))


class Tree(_Nearby):
    """Tree."""

    kind: Literal["tree"] = "tree"
    width: float = parameter(
        default=6.0, label="Width of the crown", quantity=q.LENGTH, allowed=(0.1, 60), help="At its widest."
    )
    evergreen: bool = parameter(
        default=False,
        label="Evergreen",
        help="Otherwise it is in leaf from May to October, or November to April south of the equator.",
    )
    trunk: float = parameter(
        default=2.0,
        label="Clear trunk",
        quantity=q.LENGTH,
        allowed=(0, 100),
        more=True,
        help="From the ground to the lowest branches.",
    )
    # The two defaults are typical of street trees; from memory, unconfirmed.
    passes_in_leaf: float = parameter(
        default=0.15,
        label="Sun through it in leaf",
        quantity=q.FRACTION,
        allowed=(0, 1),
        more=True,
        help="About 0.1 for a dense crown and 0.3 for an airy one.",
    )
    passes_bare: float = parameter(
        default=0.65,
        label="Sun through it when bare",
        quantity=q.FRACTION,
        allowed=(0, 1),
        more=True,
        help="Bare branches stop a quarter to a half of the sun.",
        shown_when=lambda tree: not tree.evergreen,
    )

    def check(self) -> None:
        if self.trunk >= self.height:
            raise InputError("must be less than the tree's height", "trunk")

    def position(self, outline: Outline) -> Point:
        return turned((self.nearest(outline), self.offset), self.direction)

    def silhouette(self, outline: Outline, viewpoint: Viewpoint) -> Silhouette:
        """The crown is a spheroid, which each ray's vertical plane cuts in an ellipse."""
        ahead, aside = self._seen_from(outline, viewpoint)
        ray = np.radians(AZIMUTHS - self.direction)
        along, miss = ahead * np.cos(ray) + aside * np.sin(ray), aside * np.cos(ray) - ahead * np.sin(ray)
        radius = np.sqrt(np.maximum(self.width**2 / 4 - miss**2, 0))
        # Squashed to a circle, the cut has plain tangents.
        stretch = (self.height - self.trunk) / self.width
        rise = ((self.height + self.trunk) / 2 - viewpoint.height) / stretch
        middle = np.arctan2(rise, along)
        middle = np.where(middle < -np.pi / 2, middle + 2 * np.pi, middle)
        sine = radius / np.maximum(np.hypot(rise, along), 1e-9)
        half = np.where(sine < 1, np.arcsin(np.minimum(sine, 1)), 2 * np.pi)  # from within, it is all round
        edges = np.clip([middle - half, middle + half], 0, np.pi / 2)
        low, high = np.degrees(np.arctan(stretch * np.tan(edges)))
        bare = self.passes_in_leaf if self.evergreen else self.passes_bare
        return Silhouette(low, high, bare, self.passes_in_leaf)


Obstruction = Annotated[Neighbour | Tree | Horizon, Field(discriminator="kind")]
Surroundings = tuple[Obstruction, ...]


def surroundings_parameter() -> Surroundings:
    """The field ``surroundings`` of any design that stands in the sun."""
    declared: Surroundings = parameter(
        default=(),
        label="Surroundings",
        length=(0, 24),
        help="Buildings, trees and hills that hide the sun and part of the sky.",
    )
    return declared


@lru_cache(maxsize=64)
def skyline_of(surroundings: Surroundings, viewpoint: Viewpoint, outline: Outline = _A_POINT) -> Skyline:
    """Distances are taken from ``outline``, the plan of what is being designed."""
    return Skyline([each.silhouette(outline, viewpoint) for each in surroundings])


def sky_at(sky: Sky, surroundings: Surroundings, viewpoint: Viewpoint, outline: Outline = _A_POINT) -> Sky:
    """The sky that one point sees. `sun_on_plane` then shades its beam and its diffuse light."""
    if not surroundings:
        return sky
    if all(isinstance(each, Horizon) for each in surroundings):
        viewpoint, outline = Viewpoint(), _A_POINT  # so far away that all points share one sky
    return behind(sky, skyline_of(surroundings, viewpoint, outline))
