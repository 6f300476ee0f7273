"""What carries and stores the heat: the collector's loop, its exchanger, the tank and the pebble bed."""

import math
from typing import ClassVar, Literal

import numpy as np

from designmethods.constants import WATER_DENSITY, WATER_SPECIFIC_HEAT
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, Design, parameter
from designmethods.year import Floats

Arrangement = Literal["fixed", "counter", "parallel", "cold-mixed", "hot-mixed", "coil", "none"]
# Of a tank's height. A heater stirs the layer that it lies in, as in EnergyPlus and TRNSYS with ten of them.
_REACH_BELOW = 0.05
_LABEL_DIFFERENCE = 45.0  # K: water at 65 °C in a room at 20 °C, by EN 12897; from memory, unconfirmed


class Pipes(Design):
    """What every liquid loop has."""

    fluid: Literal["glycol", "water"] = parameter(
        default="glycol", label="Fluid", choices={"glycol": "Glycol and water", "water": "Water"},
        help="Water must drain back or be kept from freezing. The hourly check counts the hours of frost.",
    )  # fmt: skip
    pipe_length: float = parameter(
        default=10.0, label="Pipe outdoors", quantity=q.LENGTH, allowed=(0, 1000),
        help="To and from the collectors together.",
    )  # fmt: skip
    pipe_diameter: float = parameter(
        default=0.019, label="Pipe diameter", quantity=q.THICKNESS, allowed=(0.006, 0.3), more=True,
        help="Inside the insulation.",
    )  # fmt: skip
    pipe_insulation: float = parameter(
        default=0.02, label="Pipe insulation", quantity=q.THICKNESS, allowed=(0.002, 0.2), more=True,
        help="Its thickness.",
    )  # fmt: skip
    insulation_conductivity: float = parameter(
        default=0.04, label="Conductivity of the insulation", quantity=q.CONDUCTIVITY, allowed=(0.01, 0.2),
        more=True, help="At its working temperature.",
    )  # fmt: skip

    @property
    def loss_coefficient(self) -> float:
        """Of all the pipe [W/K], by conduction through a cylinder of insulation."""
        thickening = math.log(1 + 2 * self.pipe_insulation / self.pipe_diameter)
        return 2 * math.pi * self.insulation_conductivity * self.pipe_length / thickening

    def amounts(self) -> tuple[Amount, ...]:
        return (Amount("Loss from the pipes", q.CONDUCTANCE, self.loss_coefficient),)


class LiquidLoop(Pipes):
    """Collector loop."""

    flow: float = parameter(
        default=0.015, label="Flow", quantity=q.MASS_FLOW_PER_AREA, allowed=(0.001, 0.1),
        help="For each unit of collector area. Pool mats take three or four times the flow of glazed ones.",
    )  # fmt: skip
    power: float = parameter(
        default=50.0, label="Pump power", quantity=q.ELECTRIC_POWER, allowed=(0, 50000),
        help="Electricity while collecting. It is paid for, but adds no heat.",
    )  # fmt: skip


class Thermosiphon(Pipes):
    """Natural circulation."""

    fluid: Literal["glycol", "water"] = parameter(
        default="water", label="In the collectors",
        choices={"water": "The tank's own water", "glycol": "Glycol, through a jacket on the tank"},
        help="Water freezes: it suits only a place without frost.",
    )  # fmt: skip
    pipe_length: float = parameter(
        default=4.0, label="Connecting pipe", quantity=q.LENGTH, allowed=(0, 100),
        help="To and from the collectors together.",
    )  # fmt: skip
    lift: float = parameter(
        default=1.0, label="Height to the tank's inlet", quantity=q.LENGTH, allowed=(0.2, 10),
        help="From the middle of the collectors. It drives the flow, but moves the result little.",
    )  # fmt: skip
    jacket: float = parameter(
        default=250.0, label="Conductance of the jacket", quantity=q.CONDUCTANCE, allowed=(10, 1e5),
        help="UA between the glycol and the tank's water.", shown_when=lambda loop: loop.fluid == "glycol",
    )  # fmt: skip
    tank_depth: float = parameter(
        default=0.35, label="Tank's inlet above its outlet", quantity=q.LENGTH, allowed=(0, 3), more=True,
        help="About two thirds of the diameter of a tank that lies on its side.",
    )  # fmt: skip
    riser_spacing: float = parameter(
        default=0.125, label="Spacing of the risers", quantity=q.THICKNESS, allowed=(0.01, 0.4), more=True,
        help="The tubes that run up inside the collectors, all in parallel.",
    )  # fmt: skip
    riser_length: float = parameter(
        default=2.0, label="Length of the risers", quantity=q.LENGTH, allowed=(0.5, 6), more=True,
        help="About that of a collector.",
    )  # fmt: skip
    riser_bore: float = parameter(
        default=0.008, label="Bore of the risers", quantity=q.THICKNESS, allowed=(0.003, 0.05), more=True,
        help="Their inside diameter.",
    )  # fmt: skip
    fittings: float = parameter(
        default=10.0, label="Loss coefficient of the fittings", allowed=(0, 200), more=True,
        help="Velocity heads lost in the connecting pipe's bends, ends and check valve.",
    )  # fmt: skip

    power: ClassVar[float] = 0.0  # it has no pump
    flow: ClassVar[float] = 0.007  # kg/(s m²): usual in good sun, and used only until the true one is found

    def check(self) -> None:
        if self.tank_depth >= self.lift:
            raise InputError("must be less than lift: the tank has to be above the collectors", "tank_depth")


class AirLoop(Design):
    """Air loop."""

    flow: float = parameter(
        default=0.01, label="Air flow", quantity=q.AIR_FLOW_PER_AREA, allowed=(0.002, 0.05),
        help="For each unit of collector area, as air of 1.2 kg/m³. The same flow heats the house.",
    )  # fmt: skip
    power: float = parameter(
        default=250.0, label="Fan power", quantity=q.ELECTRIC_POWER, allowed=(0, 50000),
        help="Electricity while collecting. It is paid for, but adds no heat.",
    )  # fmt: skip
    loss_coefficient: float = parameter(
        default=6.0, label="Duct loss", quantity=q.CONDUCTANCE, allowed=(0, 2000), more=True,
        help="UA of the ducts to and from the collectors. They are taken not to leak.",
    )  # fmt: skip


class Exchanger(Design):
    """Heat exchanger."""

    arrangement: Arrangement = parameter(
        default="fixed", label="Kind", help="In an air system this is the coil that preheats the water.",
        choices={
            "fixed": "A given effectiveness", "counter": "Counterflow", "parallel": "Parallel flow",
            "cold-mixed": "Crossflow, tank side mixed", "hot-mixed": "Crossflow, collector side mixed",
            "coil": "A coil in the tank", "none": "None: tank water in the collectors",
        },
    )  # fmt: skip
    effectiveness: float = parameter(
        default=0.75, label="Effectiveness", quantity=q.FRACTION, allowed=(0.05, 1),
        help="Heat passed, over the most that these flows could pass.",
        shown_when=lambda exchanger: exchanger.arrangement == "fixed",
    )  # fmt: skip
    conductance: float = parameter(
        default=900.0, label="Conductance UA", quantity=q.CONDUCTANCE, allowed=(10, 1e6),
        help="Of the whole exchanger.",
        shown_when=lambda exchanger: exchanger.arrangement not in ("fixed", "none"),
    )  # fmt: skip
    coil_height: float = parameter(
        default=0.35, label="Top of the coil", quantity=q.PERCENT, allowed=(0.05, 1),
        help="As a share of the tank's height.", shown_when=lambda exchanger: exchanger.arrangement == "coil",
    )  # fmt: skip
    flow_ratio: float = parameter(
        default=1.0, label="Tank side's share of flow", allowed=(0.05, 5), more=True,
        help="Flow times specific heat on the tank's side, over that on the collector's side.",
        shown_when=lambda exchanger: exchanger.arrangement not in ("coil", "none"),
    )  # fmt: skip


class Tank(Design):
    """Tank."""

    volume: float = parameter(
        default=0.3, label="Volume", quantity=q.LIQUID_VOLUME, allowed=(0.02, 500),
        help="Of the solar tank; 50 to 100 L for each m² of collector is usual.",
    )  # fmt: skip
    loss_given: Literal["u-value", "label"] = parameter(
        default="u-value", label="Its loss is given as", help="Europe's energy label has the second.",
        choices={"u-value": "A U-value", "label": "A standing loss"},
    )  # fmt: skip
    u_value: float = parameter(
        default=0.6, label="U-value", quantity=q.U_VALUE, allowed=(0, 10),
        help="Of its jacket, fittings included.", shown_when=lambda tank: tank.loss_given == "u-value",
    )  # fmt: skip
    standing_loss: float = parameter(
        default=70.0, label="Standing loss", quantity=q.POWER, allowed=(0, 2000),
        help="S on the label, with the water 45 K above the room. 1 kWh in 24 hours is 42 W.",
        shown_when=lambda tank: tank.loss_given == "label",
    )  # fmt: skip
    place: Literal["usual", "indoors", "outdoors"] = parameter(
        default="usual", label="It stands", help="Outdoors it loses heat to the outdoor air, and may freeze.",
        choices={"usual": "As usual for the system", "indoors": "Indoors", "outdoors": "Outdoors"},
    )  # fmt: skip
    surroundings: float = parameter(
        default=20.0, label="Room around it", quantity=q.TEMPERATURE, allowed=(0, 40), more=True,
        help="Where it stands indoors. What it loses is not credited to the house.",
        shown_when=lambda tank: tank.place != "outdoors",
    )  # fmt: skip
    slenderness: float = parameter(
        default=2.0, label="Height over diameter", allowed=(0.3, 6), more=True,
        help="It is an upright cylinder.",
    )  # fmt: skip
    layers: int = parameter(
        default=3, label="Layers", quantity=q.COUNT, allowed=(1, 15), more=True,
        help="1 is fully mixed, 3 ordinary, and 10 built to stratify. With a backup inside, 10 are used; "
        "in a batch heater, 1.",
    )  # fmt: skip
    limit: float = parameter(
        default=95.0, label="Highest temperature", quantity=q.TEMPERATURE, allowed=(40, 120), more=True,
        help="The relief valve throws away any heat above this.",
    )  # fmt: skip
    stops_pump: bool = parameter(
        default=True, label="Stop collecting when full", more=True,
        help="Within 1 K of the highest temperature. Off, or with no pump, the relief valve acts.",
    )  # fmt: skip

    @property
    def heat_capacity(self) -> float:
        """J/K"""
        return self.volume * WATER_DENSITY * WATER_SPECIFIC_HEAT

    def amounts(self) -> tuple[Amount, ...]:
        return (Amount("Loss from the tank", q.CONDUCTANCE, float(self.layer_losses().sum())),)

    def layer_losses(self, layers: int | None = None) -> Floats:
        """UA [W/K] of each layer, from the top."""
        diameter = (4 * self.volume / (math.pi * self.slenderness)) ** (1 / 3)
        end = math.pi * diameter**2 / 4
        areas = _layer_areas(4 * self.slenderness * end, end, layers or self.layers)
        by_label = self.standing_loss / _LABEL_DIFFERENCE / areas.sum()
        return areas * (by_label if self.loss_given == "label" else self.u_value)


class TankBackup(Design):
    """Backup inside the tank."""

    height: float = parameter(
        default=0.6, label="Height in the tank", quantity=q.PERCENT, allowed=(0.03, 0.9),
        help="Of the element, or the bottom of the upper coil. It keeps the water above it hot.",
    )  # fmt: skip
    temperature: float = parameter(
        default=55.0, label="Its thermostat", quantity=q.TEMPERATURE, allowed=(30, 95),
        help="It is always on. The hotter it is set, the less is left for the sun.",
    )  # fmt: skip
    power: float = parameter(
        default=3000.0, label="Its output", quantity=q.LARGE_POWER, allowed=(100, 1e6),
        help="Heat that the taps need beyond this is reported, and still counted as auxiliary.",
    )  # fmt: skip

    @property
    def held_share(self) -> float:
        """Of the tank, that it keeps hot."""
        return min(1 - self.height + _REACH_BELOW, 1.0)

    def shares(self, layers: int) -> Floats:
        """How much of each of a tank's equal layers, from the top, it keeps hot."""
        return np.clip(self.held_share * layers - np.arange(layers), 0, 1)


class PebbleBed(Design):
    """Pebble bed."""

    volume: float = parameter(
        default=7.5, label="Volume", quantity=q.VOLUME, allowed=(0.2, 2000),
        help="About 0.25 m³ for each m² of collector is usual.",
    )  # fmt: skip
    u_value: float = parameter(
        default=0.3, label="U-value", quantity=q.U_VALUE, allowed=(0, 10), help="Of the box around it."
    )
    depth: float = parameter(
        default=1.8, label="Depth", quantity=q.LENGTH, allowed=(0.5, 6), more=True,
        help="Along the flow. The bed is square in plan.",
    )  # fmt: skip
    bulk_density: float = parameter(
        default=1600.0, label="Bulk density", quantity=q.DENSITY, allowed=(800, 3000), more=True,
        help="Of the pebbles with the voids between them.",
    )  # fmt: skip
    specific_heat: float = parameter(
        default=880.0, label="Specific heat", quantity=q.SPECIFIC_HEAT, allowed=(500, 1500), more=True,
        help="Of the rock.",
    )  # fmt: skip
    surroundings: float = parameter(
        default=18.0, label="Room around it", quantity=q.TEMPERATURE, allowed=(0, 40), more=True,
        help="Where it stands. What it loses is not credited to the house.",
    )  # fmt: skip
    layers: int = parameter(
        default=5, label="Layers", quantity=q.COUNT, allowed=(1, 20), more=True,
        help="More layers keep a sharper front between warm and cool, as smaller pebbles do.",
    )  # fmt: skip

    @property
    def heat_capacity(self) -> float:
        """J/K"""
        return self.volume * self.bulk_density * self.specific_heat

    def layer_losses(self) -> Floats:
        """UA [W/K] of each layer, from the top."""
        end = self.volume / self.depth
        return self.u_value * _layer_areas(4 * math.sqrt(end) * self.depth, end, self.layers)


class StagedThermostat(Design):
    """Staged thermostat."""

    band: float = parameter(
        default=1.0, label="Step between stages", quantity=q.TEMPERATURE_DIFFERENCE, allowed=(0.2, 3),
        help="One step from the set point calls on the store. At two the heater takes over from it.",
    )  # fmt: skip
    room_capacity: float = parameter(
        default=1e7, label="Heat capacity of the rooms", quantity=q.HEAT_CAPACITY, allowed=(5e5, 5e9),
        help="Air, furniture and linings: what follows the thermostat's swings.",
    )  # fmt: skip


class Controls(Design):
    """Controls."""

    start_difference: float = parameter(
        default=6.0, label="Start collecting at", quantity=q.TEMPERATURE_DIFFERENCE, allowed=(0, 30),
        help="How much warmer than the bottom of the store the collector must be.",
    )  # fmt: skip
    stop_difference: float = parameter(
        default=1.0, label="Stop collecting below", quantity=q.TEMPERATURE_DIFFERENCE, allowed=(0, 15),
        help="The same difference, once the fluid is moving.",
    )  # fmt: skip
    heater_power: float = parameter(
        default=30000.0, label="Auxiliary heater's output", quantity=q.LARGE_POWER, allowed=(100, 1e7),
        help="Heat needed beyond this is reported, and still counted as auxiliary.",
    )  # fmt: skip
    thermostat: StagedThermostat | None = parameter(
        default=None, label="Staged thermostat", more=True,
        help="For heating and cooling. Without it the rooms are held exactly at their set points.",
    )  # fmt: skip

    def check(self) -> None:
        if self.stop_difference > self.start_difference:
            raise InputError("must not be above start_difference", "stop_difference")


def _layer_areas(side: float, end: float, layers: int) -> Floats:
    areas = np.full(layers, side / layers)
    areas[0] += end
    areas[-1] += end
    return areas
