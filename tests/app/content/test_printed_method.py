"""The house's default method as a reviewer checks it: from the printed equations and working alone."""

import re

import numpy as np
import pytest

from app.content.blocks import Equations, Table
from app.content.method import method_blocks
from app.project.examples import load_example
from app.studies.recalibration import with_own_coefficients
from app.studies.run import run_project
from app.units import Units
from designmethods.house.methods.spread_of_days import UNCORRECTED

REFIT = {"s": 1.1, "l": 0.95, "t": 0.3, "v": 1.2, "u": 0.8, "w": 1.3}  # made up, with every term in play


def printed(values=None):
    project = load_example("sunspace").with_values({"apertures.0.limits": {"lowest": 12.0}})
    if values:
        own = UNCORRECTED.model_copy(update={"values": values, "provenance": "user"})
        project = with_own_coefficients(project, "spread-of-days", own)
    run = run_project(project)
    blocks = method_blocks(run, Units(), "spread-of-days")
    lines = next(block.items for block in blocks if isinstance(block, Equations))
    tables = {block.title: block for block in blocks if isinstance(block, Table)}
    working = tables["Working, month by month"]
    cells = list(zip(*working.rows(Units()), strict=True))
    columns = {column.symbol: each[:12] for column, each in zip(working.columns[1:], cells[1:], strict=True)}
    return run, lines, tables, columns


def numbers(cells):
    return np.array([float(cell.replace(",", "").replace("−", "-")) for cell in cells])


@pytest.mark.parametrize("values", [None, REFIT])
def test_every_symbol_is_defined_on_the_page(values):
    _, lines, tables, columns = printed(values)
    for line in lines:
        defined = {*columns, *(values or ()), "UA", *re.findall(r"\w+′?", line.meaning)}
        assert set(re.findall(r"[^\W\dΣ]+′?", line.formula)) <= defined
    assert ("Coefficients" in tables) == bool(values)
    assert all(days.isdigit() for days in columns["Nh"])


@pytest.mark.parametrize("values", [None, REFIT])
def test_the_printed_sums_give_the_printed_answer(values):
    run, lines, _, columns = printed(values)
    known = {symbol: numbers(cells) for symbol, cells in columns.items()} | (values or {})
    known["UA"] = run.monthly["spread-of-days"].figures[0].value * 24 / 1000  # kWh/(K day)
    assert known["Qap"].any()
    for line in lines[2:]:
        answer, sums = line.formula.replace("−", "-").split(" = ")
        worked = eval(re.sub(r"(?<=[\w)]) (?=[\w(])", "*", sums), {}, known)
        assert worked == pytest.approx(known[answer], abs=3)  # each entry is rounded to a kWh or a day


@pytest.mark.parametrize(("example", "author"), [("sunspace", "Parsons"), ("thermosyphon-shop", "Zhao")])
def test_delivered_heat_cites_only_the_author_of_its_aperture(example, author):
    cited = " ".join(run_project(load_example(example)).methods["delivered-heat"].references)
    assert [name for name in ("Parsons", "Zhao") if name in cited] == [author]
