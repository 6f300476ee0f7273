"""Active solar hot water, space heating and absorption cooling."""

from collections.abc import Sequence

from designmethods.active.design.system import ActiveSystem
from designmethods.active.methods.base import ActiveMethod, family_of
from designmethods.active.methods.batch import BatchBalance
from designmethods.active.methods.f_chart import FChart
from designmethods.active.methods.phi_f_chart import HourlyPhiFChart, PhiFChart
from designmethods.active.methods.pool import PoolBalance
from hourlysim.system import System


def _methods(system: ActiveSystem) -> Sequence[type[ActiveMethod]]:
    if system.has_pool:
        return (PoolBalance,)
    if system.is_batch:
        return (BatchBalance,)
    if family_of(system) == "air":
        return FChart, PhiFChart  # the second only says why it does not apply
    return HourlyPhiFChart, PhiFChart, FChart


ACTIVE = System(
    name="active",
    title="Active solar system",
    design_type=ActiveSystem,
    methods=_methods,
    model="hourlysim.active.model:simulate",
    service="heat",  # for water, rooms or a chiller
    saving_label="Solar fraction",
    plain_is_usual=True,
)
