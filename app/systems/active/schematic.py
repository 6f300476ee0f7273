"""The schematic of an active system, with the year's energy flows on it."""

import math
from typing import TYPE_CHECKING, cast

import numpy as np

from app.charts.look import AUXILIARY, COOLING, SOLAR, WARNING, Look
from app.studies.run import Run
from app.systems.active.sheet import HEIGHT, Point, Sheet
from designmethods.active.design.certificate import Unglazed
from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.base import ActiveMethod
from designmethods.active.physics.flows import EnergyFlows
from designmethods.parameters import quantities as q
from designmethods.year import Floats

if TYPE_CHECKING:
    from matplotlib.figure import Figure


_WARM, _COOL, _LOST = WARNING, COOLING, "#999999"
_SUPPLY, _RETURN = 33.0, 12.0  # heights of the two pipes
_STORE = (42.0, 56.0)  # its left and right
_ROWS = (40.0, 28.5, 17.0)  # heights of the loads
_MANIFOLD, _HEATER, _LOADS = 61.0, (66.0, 71.5), (77.0, 97.0)
_WIDEST_ARROW = 3.6
_TANK = (_RETURN - 2, _SUPPLY + 2)  # its bottom and top
_LOSSES = ("pipe_loss", "store_loss", "dumped")


def monthly_flows(run: Run) -> EnergyFlows | None:
    result = run.result
    if result is None or result.coefficients is None or run.method_name is None:
        return None
    return cast(ActiveMethod, run.methods[run.method_name]).flows(result.coefficients.values)


def draw_active_system(figure: "Figure", look: Look, run: Run) -> None:
    """With the flows of the method behind the headline figures."""
    draw_schematic(cast(ActiveSystem, run.project.design), monthly_flows(run), "monthly method", figure, look)


def draw_schematic(
    system: ActiveSystem, flows: EnergyFlows | None, source: str, figure: "Figure", look: Look
) -> None:
    _Schematic(system, flows, Sheet(figure, look)).draw(source)


def _axes(tilt: float) -> tuple[Floats, Floats]:
    """Unit vectors up a collector's slope and out of its face."""
    cosine, sine = math.cos(math.radians(tilt)), math.sin(math.radians(tilt))
    return np.array([cosine, sine]), np.array([-sine, cosine])


class _Schematic:
    def __init__(self, system: ActiveSystem, flows: EnergyFlows | None, sheet: Sheet) -> None:
        self.system, self.flows, self.sheet = system, flows, sheet
        self.look, self.units = sheet.look, sheet.look.units
        self.largest = max(self.year("sun"), self.year("auxiliary"), 1.0) if flows else 1.0

    def year(self, name: str) -> float:
        months: Floats | float = getattr(self.flows, name, np.nan)
        return float(np.sum(months))

    def labelled(self, label: str, *names: str) -> str:
        energy = sum(map(self.year, names))
        return label if math.isnan(energy) else label + "\n" + self.units.column(q.ENERGY, energy, 1)[0]

    def width(self, *names: str) -> float:
        share = np.nan_to_num(sum(map(self.year, names)) / self.largest, nan=0.2)
        return 0.4 + _WIDEST_ARROW * float(np.clip(share, 0, 1))

    def draw(self, source: str) -> None:
        if self.system.has_pool:
            self.draw_collector()
            self.draw_pool()
        elif self.system.siphons:
            self.draw_thermosiphon()
        elif self.system.is_batch:
            self.draw_batch()
        else:
            self.draw_collector()
            (self.draw_air_stores if self.system.uses_air else self.draw_tank)()
            self.draw_losses()
            if self.system.heats_only_water:
                self.draw_taps((_STORE[1], _SUPPLY), _RETURN)
            else:
                self.draw_loads()
        if self.flows:
            self.sheet.text(99, 1.8, f"{self.units.symbol(q.ENERGY)} a year, {source}", "right", alpha=0.7)
        self.sheet.paint()

    def draw_collector(self) -> None:
        sheet, collector = self.sheet, self.system.collector
        along, normal = _axes(collector.tilt)
        middle = np.array([13.0, 23.0])
        foot, head = middle - 8.5 * along, middle + 8.5 * along
        sheet.line([tuple(head), (head[0] + 1.5, head[1]), (head[0] + 1.5, _SUPPLY), (32, _SUPPLY)], _WARM)
        sheet.line([tuple(foot), (foot[0], _RETURN), (32, _RETURN)], _COOL)
        self.panel(foot, head, normal)
        self.shine_on(middle + 2.2 * normal)
        if not math.isnan(self.year("collected")):
            past_pipes = math.isnan(self.year("pipe_loss"))  # a monthly method counts them with the collector
            sheet.text(
                23,
                38,
                self.labelled(
                    "To the tank" if past_pipes and not self.system.has_pool else "Collected", "collected"
                ),
            )
        self.caption()
        sheet.disc(23, _RETURN, 1.9, self.look.paper)  # the pump or fan
        sheet.shape([(21.2, _RETURN), (24, _RETURN + 1.4), (24, _RETURN - 1.4)], self.look.ink, "none")

    def shine_on(self, face: Floats) -> None:
        self.sheet.disc(6, 49.5, 3.2, SOLAR, "none")
        self.sheet.arrow((7, 45), (face[0] - 0.5, face[1] + 1), SOLAR, self.width("sun"))
        self.sheet.text(11, 49.5, self.labelled("Sun", "sun"), "left")

    def panel(self, foot: Floats, head: Floats, normal: Floats) -> None:
        """A glazed box, a thin mat, or tubes in section."""
        sheet, collector = self.sheet, self.system.collector
        if collector.has_tubes:
            sheet.line([tuple(foot), tuple(head)], self.look.ink)
            for along in np.linspace(0.05, 0.95, 8):
                x, y = foot + along * (head - foot)
                sheet.disc(x, y, 1.0, sheet.tint(AUXILIARY, 0.6))
            return
        is_mat = isinstance(collector.rating, Unglazed)
        half = normal * (0.4 if is_mat else 1)
        fill = self.look.ink if is_mat else sheet.tint(AUXILIARY, 0.6)
        sheet.shape([foot - half, head - half, head + half, foot + half], fill)

    def caption(self) -> None:
        collector = self.system.collector
        rows = f"\nin {collector.rows.count} rows" if collector.rows and collector.rows.count > 1 else ""
        self.sheet.text(
            1, 5.5, f"{self.units.text(q.AREA, collector.area)} at {collector.tilt:.0f}°{rows}", "left"
        )

    def draw_thermosiphon(self) -> None:
        """The tank lies above the collectors, and no pump joins them."""
        sheet, system = self.sheet, self.system
        along, normal = _axes(system.collector.tilt)
        head = np.array([27.0, 27.0])
        foot, (left, right), (bottom, top) = head - 16 * along, (35.0, 56.0), (27.0, 41.0)
        sheet.line([tuple(head), (30, 30), (30, 35), (left, 35)], _WARM)
        sheet.arrow((30, 35), (left, 35), _WARM)
        sheet.line([(39, bottom), (39, foot[1] - 3), (foot[0], foot[1] - 3), tuple(foot)], _COOL)
        sheet.arrow((34, foot[1] - 3), (29, foot[1] - 3), _COOL)
        self.panel(foot, head, normal)
        self.shine_on((foot + head) / 2 + 2.2 * normal)
        self.caption()
        self.tank(left, bottom, right, top)
        sheet.text((left + right) / 2, 29.3, "Tank " + self.units.text(q.LIQUID_VOLUME, system.tank.volume))
        self.draw_losses((48, bottom - 0.4))
        self.draw_taps((right, 39), bottom + 1.5, (bottom, top))

    def draw_batch(self) -> None:
        """The tank lies in a glazed box, and the mains push its water on to the heater."""
        sheet, middle, (along, normal) = self.sheet, np.array([24.0, 27.0]), _axes(self.system.collector.tilt)
        foot, head = middle - 11 * along, middle + 11 * along
        sheet.line([tuple(head), (39, head[1]), (39, 39), (50, 39)], _WARM)
        sheet.line([tuple(foot), (foot[0], _RETURN), (50, _RETURN)], _COOL)
        half = 4.4 * normal
        sheet.shape([foot - half, head - half, head + half, foot + half], sheet.tint(_LOST, 0.15))
        sheet.shape([foot + half, head + half, head + 1.2 * half, foot + 1.2 * half], sheet.tint(_COOL, 0.3))
        for place in (-7, 0, 7):
            x, y = middle + place * along
            sheet.disc(x, y, 3.3, sheet.tint(_WARM, 0.4))
        self.shine_on(middle + 6.5 * normal)
        self.caption()
        sheet.text(1, 2, "Tank " + self.units.text(q.LIQUID_VOLUME, self.system.tank.volume), "left")
        self.draw_losses((38, 27))
        self.draw_taps((50, 39), _RETURN)

    def draw_taps(self, outlet: Point, mains: float, tank: tuple[float, float] = _TANK) -> None:
        """Hot water alone, with its heater after the tank or inside it. ``tank`` is its bottom and top."""
        sheet, system, (x, y), (left, right) = self.sheet, self.system, outlet, _LOADS
        sheet.arrow(outlet, (left, y), _WARM, self.width("hot_water"))
        sheet.box(left, y - 4.2, right, y + 4.2, sheet.tint(_LOST, 0.15))
        sheet.text((left + right) / 2, y, self.labelled("Hot water", "hot_water"))
        sheet.arrow((x + 8, mains), (x, mains), _COOL)
        sheet.text(x + 9, mains - 0.5, "Mains", "left")
        if system.hot_water.circulation:
            sheet.line([(right - 4, y - 4), (right - 4, y - 7), (73, y - 7)], _WARM)
            sheet.arrow((73, y - 7.2), (73, y - 1.5), _WARM)
            sheet.text(right, y - 9.5, "Circulation", "right")
        backup, feed = system.tank_backup, sum(_HEATER) / 2 - 3
        if backup:
            level, feed = tank[0] + backup.height * (tank[1] - tank[0]), x - 3
            sheet.box(x - 9, level - 0.6, x - 1.5, level + 0.6, AUXILIARY, "none")
            sheet.arrow((feed, HEIGHT - 3), (feed, tank[1] + 0.2), AUXILIARY, self.width("auxiliary"))
            sheet.box(feed - 0.3, level, feed + 0.3, tank[1], AUXILIARY, "none")
        else:
            sheet.box(feed - 2.75, y - 6, feed + 2.75, y + 6, sheet.tint(AUXILIARY, 0.3))
            sheet.text(feed, y, "Heater", rotation=90)
            sheet.arrow((feed, HEIGHT - 3), (feed, y + 6.2), AUXILIARY, self.width("auxiliary"))
        sheet.text(feed + 4, 50.5, self.labelled("Auxiliary", "auxiliary"), "left")
        sheet.text(42, 40.5 if system.is_pumped else 46, self.labelled("Solar", "solar"))

    def draw_pool(self) -> None:
        sheet, pool, (left, right), level = self.sheet, self.system.pool, (58.0, 98.0), 24.0
        sheet.line([(32, _SUPPLY), (52, _SUPPLY), (52, 21)], _WARM)
        sheet.arrow((51.8, 21), (left, 21), _WARM, self.width("pool"))
        sheet.line([(32, _RETURN), (left, _RETURN)], _COOL)
        sheet.arrow((50, _RETURN), (40, _RETURN), _COOL)
        sheet.box(36, _SUPPLY - 3, 49, _SUPPLY + 3, sheet.tint(AUXILIARY, 0.3))
        sheet.text(42.5, _SUPPLY, "Heater")
        sheet.arrow((42.5, HEIGHT - 3), (42.5, _SUPPLY + 3.2), AUXILIARY, self.width("auxiliary"))
        sheet.text(46.5, 50.5, self.labelled("Auxiliary", "auxiliary"), "left")
        sheet.text(33, 24, self.labelled("Saved", "solar"))
        water = [(left, level), (left, 8), (left + 14, 8), (right - 10, 14), (right, 14), (right, level)]
        sheet.shape(water, sheet.tint(_COOL, 0.3))
        sheet.text(left + 17, 17.5, self.labelled(f"Pool, {self.units.text(q.AREA, pool.area)}", "pool"))
        if pool.cover:
            sheet.box(right - 16, level, right - 2, level + 0.7, _COOL, "none")
            sheet.disc(right - 2, level + 1.9, 1.9, sheet.tint(_COOL, 0.7))
            sheet.text(right - 9, level + 3.4, "Cover")
        for x in (64, 69, 74):
            sheet.arrow((x, level + 1), (x + 1.5, level + 8), _LOST)
        sheet.text(62, level + 13, "Evaporation,\nsky and wind", "left")

    def draw_tank(self) -> None:
        sheet, (left, right) = self.sheet, _STORE
        entry = max(_TANK[0] + self.system.solar_height * (_TANK[1] - _TANK[0]) - 2, _RETURN + 3)
        if self.system.exchanger.arrangement == "none":
            sheet.line([(32, _SUPPLY), (left, _SUPPLY)], _WARM)
            sheet.line([(32, _RETURN), (left, _RETURN)], _COOL)
        elif self.system.has_coil_in_tank:
            sheet.line([(32, _SUPPLY), (36, _SUPPLY), (36, entry), (left, entry)], _WARM)
            sheet.line([(32, _RETURN), (left, _RETURN)], _COOL)
        else:
            for edge, height, colour in ((28, _SUPPLY, _WARM), (17, _RETURN, _COOL)):
                sheet.line([(31, height), (32, height), (32, edge)], colour)
                sheet.line([(35, edge), (35, height), (left, height)], colour)
            self.exchanger(30.5, 17, 36.5, 28)
        self.tank(left, _TANK[0], right, _TANK[1])
        if self.system.has_coil_in_tank:
            for height in np.linspace(_RETURN, entry, 4):
                sheet.box(left, height - 0.25, right - 3, height + 0.25, _WARM, "none")
        else:
            sheet.arrow((37, _SUPPLY), (40.8, _SUPPLY), _WARM)
        volume, backup = self.units.text(q.LIQUID_VOLUME, self.system.tank.volume), self.system.tank_backup
        if backup or self.system.has_coil_in_tank:  # its inside is taken up
            sheet.text(right + 1.5, 21, f"Tank\n{volume}", "left")
        else:
            sheet.text((left + right) / 2, 22.5, f"Tank\n{volume}")
        if self.system.has_house:
            sheet.line([(right, _SUPPLY), (_MANIFOLD, _SUPPLY)], _WARM, self.width("solar"))
            sheet.text(53, 40.5, self.labelled("Solar", "solar"))

    def draw_air_stores(self) -> None:
        sheet, (left, right) = self.sheet, _STORE
        middle = (left + right) / 2
        sheet.line([(32, _SUPPLY), (_MANIFOLD, _SUPPLY), (_MANIFOLD, _ROWS[1])], _WARM)
        sheet.line([(middle, _SUPPLY), (middle, 29)], _WARM)
        sheet.line([(32, _RETURN), (right, _RETURN)], _COOL)
        sheet.box(left, _RETURN - 2, right, 30, sheet.tint(_LOST, 0.15))
        for row, height in enumerate((11.5, 14, 26, 28.5)):
            colour = sheet.tint(_WARM if row > 1 else _LOST, 0.55)
            for x in np.arange(left + 1.5 + 1.1 * (row % 2), right - 1, 2.25):
                sheet.disc(x, height, 1, colour, "none")
        sheet.text(middle, 20, "Pebbles\n" + self.units.text(q.VOLUME, self.system.pebble_bed.volume, 2))
        sheet.text(55, 45.5, self.labelled("Solar", "solar"))
        if self.system.hot_water.daily_draw:
            sheet.line([(33, 36), (33, 46), (40, 46)], _WARM)
            sheet.line([(35.5, 36), (35.5, 39), (40, 39)], _COOL)
            sheet.line([(45, 46), (47.5, 46), (47.5, _ROWS[0]), (_MANIFOLD, _ROWS[0])], _WARM)
            self.exchanger(31.5, 30, 37, 36)
            self.tank(40, 37.5, 45, 47.5)
            sheet.text(40, 50, "Preheat tank")

    def exchanger(self, left: float, bottom: float, right: float, top: float) -> None:
        self.sheet.box(left, bottom, right, top, self.sheet.tint(_COOL, 0.3))
        self.sheet.shape([(left, bottom), (right, top), (left, top)], self.sheet.tint(_WARM, 0.3))

    def tank(self, left: float, bottom: float, right: float, top: float) -> None:
        third = (top - bottom) / 3
        for layer, (colour, strength) in enumerate(((_COOL, 0.35), (SOLAR, 0.2), (_WARM, 0.4))):
            low = bottom + layer * third
            self.sheet.box(left, low, right, low + third, self.sheet.tint(colour, strength), "none")
        self.sheet.box(left, bottom, right, top, "none")

    def draw_losses(self, start: Point = (49, 9.6)) -> None:
        names, (x, y) = [name for name in _LOSSES if not math.isnan(self.year(name))], start
        if names:
            self.sheet.arrow(start, (x, y - 5.6), _LOST, self.width(*names))
            beside = self.system.is_pumped  # there is no room below
            place = (x - 3, y - 4.6) if beside else (x, y - 9.6)
            self.sheet.text(*place, self.labelled("Lost", *names), "right" if beside else "center")

    def draw_loads(self) -> None:
        sheet, system = self.sheet, self.system
        loads = [("Hot water", "hot_water")] if system.hot_water.daily_draw else []
        loads += [("Heating", "heating")] * system.heats + [("Chiller", "generator")] * system.cools
        skipped = int(system.uses_air and not system.hot_water.daily_draw)
        rows = _ROWS[skipped : skipped + len(loads)] or _ROWS[:1]
        if not system.uses_air:
            rows = rows if len(loads) > 1 else (_SUPPLY,)
            sheet.line([(_MANIFOLD, rows[0]), (_MANIFOLD, _SUPPLY), (_MANIFOLD, rows[-1])], _WARM)
        left, right = _LOADS
        for (label, name), row in zip(loads, rows, strict=False):
            sheet.line([(_MANIFOLD, row), (left - 1, row)], _WARM)
            sheet.arrow((_HEATER[1], row), (left, row), _WARM, self.width(name))
            sheet.box(left, row - 4.2, right, row + 4.2, sheet.tint(_LOST, 0.15))
            sheet.text((left + right) / 2, row, self.labelled(label, name))
        self.draw_return(rows[-1], loads[-1][1] if loads else "hot_water")
        sheet.box(_HEATER[0], rows[-1] - 6, _HEATER[1], rows[0] + 6, sheet.tint(AUXILIARY, 0.3))
        middle = sum(_HEATER) / 2
        sheet.text(middle, (rows[0] + rows[-1]) / 2, "Heater", rotation=90)
        sheet.arrow((middle, HEIGHT - 3), (middle, rows[0] + 6.2), AUXILIARY, self.width("auxiliary"))
        sheet.text(middle + 4, 50.5, self.labelled("Auxiliary", "auxiliary"), "left")

    def draw_return(self, row: float, last: str) -> None:
        """What comes back to the store from the lowest load, and what a chiller gives and rejects."""
        sheet, left = self.sheet, _LOADS[0]
        if last == "hot_water":
            sheet.arrow((70, _RETURN), (_STORE[1], _RETURN), _COOL)
            sheet.text(71.5, _RETURN, "Mains", "left")
            return
        back = min(_RETURN, row - 8)
        sheet.line([(left + 2, row - 4), (left + 2, back), (62, back), (62, _RETURN), (58, _RETURN)], _COOL)
        sheet.arrow((60, _RETURN), (_STORE[1], _RETURN), _COOL)
        if last == "generator":
            sheet.arrow((90, row - 4.4), (90, row - 7.4), _COOL, 1.2)
            sheet.text(90, row - 10.4, self.labelled("Cooling", "cooling"))
            if row > _ROWS[2]:
                sheet.line([(_LOADS[1], row), (98.8, row), (98.8, 8), (95, 8)], _LOST)
                sheet.shape([(90, 5), (96, 5), (95, 11), (91, 11)], sheet.tint(_COOL, 0.35))
                sheet.text(89, 7.5, "Tower", "right")
