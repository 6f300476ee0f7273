"""Every coefficient that bears on an answer is shown, under a plain name."""

import numpy as np
import pytest

from app.content.blocks import Table
from app.content.method import coefficient_blocks
from app.project.examples import load_example
from app.studies.run import run_project
from tests.examples import PRACTICAL_EXAMPLES


@pytest.mark.parametrize("example", PRACTICAL_EXAMPLES)
def test_a_value_that_moves_the_answer_is_named(example):
    run = run_project(load_example(example))
    for name, result in run.monthly.items():
        if result.coefficients is None:
            continue
        method, values = run.methods[name], result.coefficients.values
        named = {term.name for term in (*method.terms(), *method.held_terms())}
        for key, value in values.items():
            if not {key, key.rpartition("_")[0]} & named and value not in (0, 1):  # 0 and 1 are neutral
                moved = method.auxiliary({**values, key: 1.1 * value})
                assert np.array_equal(moved, result.auxiliary), f"{name} does not name {key}"
        blocks = coefficient_blocks(method, result.coefficients, run.project.units)
        if "are all 1" in getattr(blocks[0], "text", ""):
            assert all(values[term.name] == 1 for term in method.terms())
            continue
        if "no fitted curve" in getattr(blocks[0], "text", ""):
            continue
        labels = next(block for block in blocks if isinstance(block, Table)).columns[0].values
        assert all(len(label) > 4 for label in labels)
