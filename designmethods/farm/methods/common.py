"""What the greenhouse and barn methods have in common."""

from collections.abc import Sequence

from designmethods.coefficients import Coefficients
from designmethods.farm.methods.days import Days
from designmethods.methods.base import Term

BEN_ABDALLAH = (
    "Ben-Abdallah, N. (1983). Solar heating of integrated greenhouse-animal shelter systems. "
    "PhD thesis, University of British Columbia."
)
WIND_REFERENCE = (
    "Outside convection follows Yazdanian and Klems (1994), and the sky near the horizon Walton (1983)."
)


def neutral_set(terms: Sequence[Term], days: Days) -> Coefficients:
    """Factors of 1, which leave the heat balance as it stands."""
    source = "Ben-Abdallah's (1983) heat balance"
    source += "" if days.is_published else ", which Sunreckon extends to a spread of days; nothing is fitted"
    values = {term.name: 1.0 for term in terms}
    return Coefficients(name="Uncorrected", provenance="none", source=source, values=values)
