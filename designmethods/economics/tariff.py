"""What energy costs: flat or block tariffs, and the fuels that are billed by them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import field_validator, model_validator

from designmethods.economics.fuels import FUELS, GAS, GRID, TRADES, SoldBy, Trade
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, parameter
from designmethods.year import KWH, Floats

PLACEHOLDER_MARK = " (placeholder price)"
_PRICES = (0.0, 1e6)  # wide enough for any currency
_FUEL_EMISSION = replace(q.EMISSION_FACTOR, ip=q.Unit("lb/MMBtu", q.POUND * KWH / (1e6 * q.BTU)))
_OF_THE_TRADE = ("sold_by", "heat_per_volume", "heat_per_mass")


class PriceBlock(Design):
    """Price block."""

    above: float = parameter(
        default=500.0, label="Above", quantity=q.BILLED_ENERGY, allowed=(0, 1e9),
        help="The month's use at which this price takes over.",
    )  # fmt: skip
    price: float = parameter(
        default=GRID["price"], label="Price", quantity=q.ENERGY_PRICE, allowed=_PRICES,
        help="Paid for each kWh from there up to the next block.",
    )  # fmt: skip


class FuelBlock(PriceBlock):
    """Price block."""

    above: float = parameter(
        default=500.0, label="Above", quantity=q.FUEL_AMOUNT, allowed=(0, 1e9),
        help="The month's use at which this price takes over.",
    )  # fmt: skip
    price: float = parameter(
        default=GRID["price"], label="Price", quantity=q.FUEL_PRICE, allowed=_PRICES,
        help="Paid from there up to the next block.",
    )  # fmt: skip

    @classmethod
    def fresh(cls) -> Self:
        return cls(price=GAS["price"])


class Tariff(Design):
    """Tariff."""

    price: float = parameter(
        default=GRID["price"], label="Price", quantity=q.ENERGY_PRICE, allowed=_PRICES,
        help="The flat price, or that of the first block. The starting value is a placeholder.",
    )  # fmt: skip
    blocks: tuple[PriceBlock, ...] = parameter(
        default=(), label="Further price blocks", length=(0, 20), more=True,
        help="For a price that changes with the month's use. Leave empty for a flat price.",
    )  # fmt: skip
    other_use: float = parameter(
        default=0.0, label="Other use each month", quantity=q.BILLED_ENERGY, allowed=(0, 1e9), more=True,
        help="Everything else on the same meter. It decides which block a saving falls in.",
        shown_when=lambda tariff: bool(tariff.blocks),
    )  # fmt: skip
    standing_charge: float = parameter(
        default=0.0, label="Standing charge each month", quantity=q.MONEY, allowed=(0, 1e12), more=True,
        help="Part of the bill with or without the system, so it changes no saving.",
        shown_when=lambda tariff: bool(tariff.blocks),
    )  # fmt: skip
    co2: float = parameter(
        default=GRID["co2"], label="CO₂ emitted", quantity=q.EMISSION_FACTOR, allowed=(0, 3), more=True,
        help="For each kWh bought. For electricity, use your supplier's figure.",
    )  # fmt: skip

    def bill(self, kwh: ArrayLike) -> Floats:
        """A month's whole bill when this much [kWh] is used on top of the other use.

        ``standing charge + p₀ E + Σ (pᵢ − pᵢ₋₁) max(E − Eᵢ, 0)``, for a metered use E and blocks above Eᵢ.
        """
        metered = np.asarray(kwh, dtype=float) + self.other_use
        total, price = self.standing_charge + self.price * metered, self.price
        for block in sorted(self.blocks, key=lambda block: block.above):
            total = total + (block.price - price) * np.maximum(metered - block.above, 0)
            price = block.price
        return total

    def cost(self, kwh: ArrayLike) -> Floats:
        """What this much in a month adds to the bill."""
        return self.bill(kwh) - self.bill(0.0)


class Fuel(Tariff):
    """Fuel."""

    name: str = parameter(default="Natural gas", label="Name", help="As the report calls it.")
    price: float = parameter(
        default=GAS["price"], label="Price", quantity=q.FUEL_PRICE, allowed=_PRICES,
        help="As on the bill, such as 2.10 $/gal or 7 c/kWh. Presets hold placeholders.",
    )  # fmt: skip
    blocks: tuple[FuelBlock, ...] = parameter(
        default=(), label="Further price blocks", length=(0, 20), more=True,
        help="For a price that changes with the month's use. Leave empty for a flat price.",
    )  # fmt: skip
    other_use: float = parameter(
        default=0.0, label="Other use each month", quantity=q.FUEL_AMOUNT, allowed=(0, 1e9), more=True,
        help="Everything else on the same meter. It decides which block a saving falls in.",
        shown_when=lambda tariff: bool(tariff.blocks),
    )  # fmt: skip
    sold_by: SoldBy = parameter(
        default=GAS["sold_by"], label="Sold by", choices={key: trade.title for key, trade in TRADES.items()},
        help="The first unit is shown in SI and the second in IP. A stere is a stacked cubic metre.",
        shown_when=lambda fuel: not fuel.electric,
    )  # fmt: skip
    heat_per_volume: float = parameter(
        default=GAS["heat_per_volume"], label="Heating value", quantity=q.HEAT_PER_VOLUME, allowed=(0.1, 1e5),
        more=True, help="On the same basis, gross or net, as the efficiency. The presets' are gross.",
        shown_when=lambda fuel: fuel.trade.measure == "volume",
    )  # fmt: skip
    heat_per_mass: float = parameter(
        default=GAS["heat_per_mass"], label="Heating value", quantity=q.HEAT_PER_MASS, allowed=(0.1, 50),
        more=True, help="On the same basis, gross or net, as the efficiency. The presets' are gross.",
        shown_when=lambda fuel: fuel.trade.measure == "mass",
    )  # fmt: skip
    efficiency: float = parameter(
        default=0.85, label="Efficiency or COP", allowed=(0.05, 15),
        help="Heat delivered, or removed by an air conditioner, for each unit bought, over a season.",
    )  # fmt: skip
    electric: bool = parameter(
        default=False, label="This fuel is electricity", more=True,
        help="Fans, pumps and cooling then go on the same bill.",
    )  # fmt: skip
    co2: float = parameter(
        default=GAS["co2"], label="CO₂ emitted", quantity=_FUEL_EMISSION, allowed=(0, 3), more=True,
        help="For the energy bought. For electricity, use your supplier's figure.",
    )  # fmt: skip

    @model_validator(mode="before")
    @classmethod
    def _sold_as_its_name_says(cls, data: Any) -> Any:
        """A fuel that is named, and does not say how it is sold, is sold as the preset of that name is."""
        if not (isinstance(data, dict) and isinstance(data.get("name"), str)):
            return data
        preset = FUELS.get(data["name"], {"sold_by": "kwh"})
        return {key: preset[key] for key in _OF_THE_TRADE if key in preset} | data

    @field_validator("blocks", mode="before")
    @classmethod
    def _take_any_block(cls, blocks: Any) -> Any:
        is_list = isinstance(blocks, list | tuple)
        return (
            [dict(each) if isinstance(each, PriceBlock) else each for each in blocks] if is_list else blocks
        )

    @property
    def trade(self) -> Trade:
        return TRADES["kwh" if self.electric else self.sold_by]

    @property
    def heat_per_measure(self) -> float:
        """kWh in each kWh, m³ or kg, as it is sold."""
        return {"energy": 1.0, "volume": self.heat_per_volume, "mass": self.heat_per_mass}[self.trade.measure]

    @classmethod
    @cache
    def presets(cls) -> Mapping[str, Self]:
        return {name + PLACEHOLDER_MARK: cls(name=name, **values) for name, values in FUELS.items()}

    @property
    def has_preset_price(self) -> bool:
        return not self.blocks and self.price == FUELS.get(self.name, {}).get("price")
