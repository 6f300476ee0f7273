"""Small faults that can be put into the calculations on purpose, and a seeded sample of them."""

import ast
import random
from dataclasses import dataclass
from pathlib import Path

_DRAWN = ("design/drawn", "design/envelope", "design/shape", "design/shell", "design/surfaces", "hpxml/*")
# Each area's weight in a sample, and its files.
AREAS = {
    "physics": (3, ["designmethods/**/physics/*.py", "designmethods/*/physics.py", "hourlysim/outdoors.py"]),
    "methods": (3, ["designmethods/*/methods/**/*.py"]),
    "models": (3, [f"hourlysim/{system}/*.py" for system in ("house", "diode", "farm", "active")]),
    "drawings": (1, [f"designmethods/house/{name}.py" for name in _DRAWN]),
    "units": (1, ["designmethods/parameters/quantities.py"]),
    "money": (1, ["designmethods/economics/*.py"]),
}
# What calculates no answer: declarations, wording, the axes of charts, and the scripts that make fits.
_FILES_LEFT = {"fits.py", "system.py"}
_CALLS_LEFT = {"parameter", "Term", "InputError", "NotApplicable", "lru_cache", "range", "round"}
_FUNCTIONS_LEFT = ("correlation", "notes", "note", "check")
_NODES_LEFT = (ast.JoinedStr, ast.Slice, ast.Assert, ast.Raise)
_GUARD = 1e-5  # a number smaller than this only keeps a division finite
_SWAPS = {ast.Mult: ast.Div, ast.Div: ast.Mult, ast.Add: ast.Sub, ast.Sub: ast.Add}


@dataclass(frozen=True)
class Mutant:
    area: str
    path: str
    line: int
    kind: str
    before: str
    after: str
    span: tuple[int, int]  # in the file's bytes
    body: range  # the lines of its function's body; empty if it is worked out on import

    def applied(self, source):
        return source[: self.span[0]] + f"({self.after})".encode() + source[self.span[1] :]


def sample(root, seed, count, within=""):
    """Places are drawn evenly within each area, and then one of the faults that suit the place."""
    draw, found = random.Random(seed), []
    places = {area: _places(root, area, within) for area in AREAS}
    weights = {area: AREAS[area][0] for area in AREAS if places[area]}
    for area, weight in weights.items():
        wanted = min(round(count * weight / sum(weights.values())), len(places[area]))
        found += [draw.choice(faults) for faults in draw.sample(places[area], wanted)]
    draw.shuffle(found)
    return found


def _places(root, area, within):
    files = sorted({path for pattern in AREAS[area][1] for path in Path(root).glob(pattern)})
    places = []
    for file in files:
        name, source = file.relative_to(root).as_posix(), file.read_bytes()
        if file.name in _FILES_LEFT or within not in name:
            continue
        starts = [0]
        for line in source.splitlines(keepends=True):
            starts.append(starts[-1] + len(line))
        tree = ast.parse(source)
        functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
        bodies = [range(function.body[0].lineno, function.end_lineno + 1) for function in functions]
        for node in _calculating(tree):
            if faults := list(_faults(node)):
                span = (
                    starts[node.lineno - 1] + node.col_offset,
                    starts[node.end_lineno - 1] + node.end_col_offset,
                )
                line, before = node.lineno, ast.unparse(node)
                body = min((body for body in bodies if line in body), key=len, default=range(0))
                places.append(
                    [Mutant(area, name, line, kind, before, after, span, body) for kind, after in faults]
                )
    return places


def _calculating(node):
    is_left = (
        isinstance(node, _NODES_LEFT)
        or (isinstance(node, ast.Call) and getattr(node.func, "id", "") in _CALLS_LEFT)
        or (isinstance(node, ast.FunctionDef) and node.name.endswith(_FUNCTIONS_LEFT))
    )
    if not is_left:
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _calculating(child)


def _is_guard(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, float) and abs(node.value) < _GUARD


def _faults(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, float) and not _is_guard(node):
        yield "a tenth more", f"{1.1 * node.value:.12g}"
    elif isinstance(node, ast.BinOp) and type(node.op) in _SWAPS and not _is_guard(node.right):
        swapped = ast.unparse(ast.BinOp(node.left, _SWAPS[type(node.op)](), node.right))
        if isinstance(node.op, ast.Add | ast.Sub):
            yield "wrong sign", swapped
            yield "term dropped", ast.unparse(node.left)
        else:
            yield "inverted", swapped
            yield "factor dropped", ast.unparse(node.left)
            yield "a tenth more", f"1.1 * ({ast.unparse(node)})"
