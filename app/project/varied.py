"""A project as a study varies it."""

import re
from collections.abc import Mapping
from typing import Any

from app.project.model import Project
from designmethods.physics.construction import Layer

_IN_A_LAYER = re.compile(r"(.+\.layers\.\d+)\.(thickness|material)\b")


def varied(project: Project, changes: Mapping[str, Any]) -> Project:
    """With the changes made. Raises `InputError`.

    A layer's R-value label overrides its thickness and material, so a study of either would find that
    insulation does nothing. The label therefore follows them in proportion, except an air space's.
    """
    changed, labels = project.with_values(changes), {}
    for place in {found[1] for path in changes if (found := _IN_A_LAYER.match(path))}:
        old, new, label = project.value_at(place), changed.value_at(place), f"{place}.labelled_resistance"
        if (
            isinstance(old, Layer)
            and old.labelled_resistance
            and old.material.density
            and label not in changes
        ):
            growth = new.thickness / old.thickness * old.material.conductivity / new.material.conductivity
            labels[label] = old.labelled_resistance * growth
    return changed.with_values(labels) if labels else changed
