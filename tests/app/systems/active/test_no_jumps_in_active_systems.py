"""In random systems, a small change moves each monthly method as it moves our own hourly check."""

import numpy as np
import pytest

from app.project.examples import load_example
from hourlysim.active.ordinary import FAMILIES, any_system
from tests.validation.jumps import ALLOWED, hunt_in


@pytest.mark.parametrize("family", FAMILIES)
def test_at_the_roughest_value_of_a_random_input(family):
    random, example = np.random.default_rng([16, len(family)]), load_example("solar-hot-water")
    design = any_system(family, example.site.climate.latitude, random)
    project = example.with_alternative(design=design)
    found = list(hunt_in(project, 2, random, lambda path: not path.startswith("house.")))
    assert found and not [row for row in found if row[-1] > ALLOWED]
