"""What the window remembers from one start to the next."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from app.project.disk import write_atomically
from app.project.folders import user_folder
from app.units import UnitSystem
from designmethods.errors import InputError

T = TypeVar("T")
_MOST_RECENT = 10


def setting(name: str, default: T) -> T:
    value = _read().get(name)
    return value if isinstance(value, type(default)) else default


def keep_setting(name: str, value: object) -> None:
    with suppress(OSError, InputError):  # a preference is not worth a message
        user_folder().mkdir(parents=True, exist_ok=True)
        write_atomically(_path(), json.dumps({**_read(), name: value}, indent=1).encode())


def recent_files() -> list[Path]:
    names: list[Any] = setting("recent", [])
    return [Path(name) for name in names if isinstance(name, str)]


def note_recent_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    keep_setting("recent", [str(each) for each in paths][:_MOST_RECENT])


def _path() -> Path:
    return user_folder() / "settings.json"


def _read() -> dict[str, Any]:
    try:
        settings = json.loads(_path().read_bytes())
    except (OSError, ValueError):
        return {}
    return settings if isinstance(settings, dict) else {}


def preferred_units() -> UnitSystem:
    return "IP" if setting("units", "SI") == "IP" else "SI"
