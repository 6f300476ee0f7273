"""The bar across the top: site, alternative, units and the report."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame

from app.gui.document import Document
from app.gui.settings import keep_setting
from app.gui.shell.alternatives import AlternativeSwitcher
from app.gui.shell.site_changer import SiteChanger
from app.gui.widgets.basic import ElidedButton, button, label, row, tooltip
from app.gui.widgets.focus import finish_typing
from app.units import UnitSystem

_UNIT_SYSTEMS: dict[UnitSystem, str] = {"SI": "Metric units", "IP": "Inch-pound units"}
_SITE_WIDTH = 38  # in digits


class TopBar(QFrame):
    def __init__(self, document: Document, sites: SiteChanger, open_report: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("top_bar")
        self._document = document
        self.site = ElidedButton(sites.choose_site)
        self.site.setStatusTip("Pick a site or a weather file. You can also drop a file on the window.")
        self.site.setFixedWidth(_SITE_WIDTH * self.fontMetrics().horizontalAdvance("0"))
        self.alternatives = AlternativeSwitcher(document)
        self.units = {name: button(name, partial(self.show_units, name)) for name in _UNIT_SYSTEMS}
        for name, each in self.units.items():
            each.setCheckable(True)
            each.setAccessibleName(_UNIT_SYSTEMS[name])
            each.setToolTip(_UNIT_SYSTEMS[name])
        self.report = button("Print report…", open_report, primary=True)
        line = row(
            row(label("Site", "muted"), self.site),
            row(label("Alternative", "muted"), self.alternatives),
            None,
            row(*self.units.values(), spacing=2),
            self.report,
            spacing=20,
        )
        line.setContentsMargins(12, 4, 12, 8)
        self.setLayout(line)
        document.changed.connect(self._show)
        self._show()

    def show_units(self, name: UnitSystem) -> None:
        finish_typing()
        self._document.show_units(name)
        keep_setting("units", name)
        self._show()

    def switch_units(self) -> None:
        self.show_units("IP" if self._document.project.unit_system == "SI" else "SI")

    def _show(self) -> None:
        project = self._document.project
        name, file = project.site.climate.name, project.site.weather_file
        self.site.show_text(name)
        self.site.setAccessibleName(f"Site: {name}")
        self.site.setToolTip(tooltip(f"{name}\nHours: {file.path.name if file else 'a synthetic year'}"))
        for system, each in self.units.items():
            each.setChecked(system == project.unit_system)
