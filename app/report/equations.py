"""Read an equation written as plain text into a tree that the report's template typesets.

A node is a list: ``["row", nodes]``, ``["frac", above, below]``, ``["attach", base, below, above]``,
``["root", node]``, ``["fence", left, node, right]``, or a leaf ``[kind, text]`` whose kind is ``"var"``
(italic), ``"name"`` (upright), ``"word"`` (upright and spaced), ``"op"`` or ``"gap"``.
"""

import re
from typing import Any

Node = list[Any]

_FUNCTIONS = ("exp", "ln", "log", "min", "max", "sin", "cos", "tan", "cosh", "tanh", "mean")
_WORDS = ("is", "or", "at", "of", "by", "no", "in", "to", "as", "if", "up", "on")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ", "0123456789ijkn")
_CLOSERS = {"(": ")", "[": "]"}
_ENDS_A_TERM = "=+−-,;×<>≤≥≈|:Σ"
_TOKEN = re.compile(
    r"(?P<gap> {2,})|(?P<space> )|(?P<number>\d+(?:\.\d+)?(?: (?:K|°C|%)(?!\w))?)"
    r"|(?P<sup>[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)|(?P<sub>[₀-₉ᵢⱼₖₙ]+)"
    r"|(?P<symbol>[∂Δ]?[A-Za-zα-ωΑ-ΡΤ-Ω][A-Za-zα-ω0-9\u0300-\u036f]*)|(?P<other>.)",
    re.ASCII,
)
_SYMBOL = re.compile(r"([∂Δ]?)([α-ω]?[A-Z]{2,}|[ερ]C|.[\u0300-\u036f]?)(.*)")


def equation_tree(formula: str) -> Node:
    tokens = [(found.lastgroup or "", found[0]) for found in _TOKEN.finditer(formula)]
    return _row(tokens[::-1], "")


def _row(tokens: list[tuple[str, str]], closer: str) -> Node:
    """Takes tokens from the end of the list, up to the closer."""
    nodes: list[Node] = []
    term = 0  # where the present product starts
    while tokens and tokens[-1][1] != closer:
        kind, text = tokens[-1]
        if text == "/" and _without_spaces(nodes[term:]):
            tokens.pop()
            above = _without_spaces(nodes[term:])
            nodes[term:] = [["frac", _bare(above), _bare([_factor(tokens)])]]
            term = len(nodes)
        elif kind in ("gap", "space") or text in _ENDS_A_TERM or text == "·":
            tokens.pop()
            nodes.append([kind if kind in ("gap", "space") else "op", text])
            term = term if kind == "space" or text == "·" else len(nodes)
        else:
            nodes.append(_factor(tokens))
            term = len(nodes) if nodes[-1][0] == "word" and not _is_phrase(nodes[term:]) else term
    return ["row", _spaced(nodes)]


def _factor(tokens: list[tuple[str, str]]) -> Node:
    """A number, symbol, call or bracket, with its powers, primes and subscripts."""
    node = _atom(tokens)
    while tokens and (tokens[-1][0] in ("sup", "sub") or tokens[-1][1] in "^′″"):
        kind, text = tokens.pop()
        base, below, above = node[1:] if node[0] == "attach" and node[3] is None else (node, None, None)
        if kind == "sub":
            below = ["name", text.translate(_SUBSCRIPTS)]
        elif text == "^":
            sign = [["op", tokens.pop()[1]]] if tokens and tokens[-1][1] in "−-" else []
            above = _bare([*sign, _atom(tokens)])
        elif kind == "sup":
            above = ["name", text.translate(_SUPERSCRIPTS)]
        else:
            base = ["row", [base, ["name", text]]]
        node = ["attach", base, below, above]
    return node


def _atom(tokens: list[tuple[str, str]]) -> Node:
    while tokens and tokens[-1][0] == "space":
        tokens.pop()
    kind, text = tokens.pop() if tokens else ("", "")
    if text in _CLOSERS:
        inside = _row(tokens, _CLOSERS[text])
        return ["fence", text, inside, tokens.pop()[1] if tokens else ""]
    if text == "√":
        return ["root", _bare([_atom(tokens)])]
    if text in _FUNCTIONS and tokens and tokens[-1][1] == "(":
        return ["row", [["name", text], _atom(tokens)]]
    if text == "FR" and [each for _, each in tokens[-4:]] == ["n", ")", "τα", "("]:
        del tokens[-4:]  # the collector's intercept is one symbol
        product = ["fence", "(", ["var", "τα"], ")"]
        return ["row", [_symbol("FR"), ["attach", product, ["name", "n"], None]]]
    return _symbol(text) if kind == "symbol" else ["name", text]


def _symbol(text: str) -> Node:
    """ "Qaux" is Q with a subscript, "NLC" a name, and "collected" a word."""
    if text in ("FR", "FRUL", "HT", "QL"):
        pairs = re.findall("..", text)
        return ["row", [["attach", ["var", base], ["name", below], None] for base, below in pairs]]
    is_prose = text.isascii() and text.isalpha() and text.islower() and len(text) > 2
    if text in _WORDS or text == "With" or (is_prose and text[1:] not in ("max", "min")):
        return ["word", text]
    if text in ("Solar", "Load"):
        return ["word", text]
    if all("α" <= letter <= "ω" for letter in text) or re.fullmatch("ρc|λ[A-Z]", text):
        return ["var", text]
    found = _SYMBOL.fullmatch(text)
    assert found is not None
    prefix, stem, below = found.groups()
    base: Node = ["name" if re.search("[A-Z]{2}", stem) else "var", prefix + stem]
    return ["attach", base, ["name", below], None] if below else base


def _is_phrase(nodes: list[Node]) -> bool:
    """Words that stand for a quantity may be divided, but "is" and "or" join equations."""
    return nodes[-1][1] not in _WORDS


def _without_spaces(nodes: list[Node]) -> list[Node]:
    marked = [index for index, node in enumerate(nodes) if node[0] != "space"]
    return nodes[marked[0] : marked[-1] + 1] if marked else []


def _bare(nodes: list[Node]) -> Node:
    """Without the brackets that a fraction's bar, a root or a raised place makes needless."""
    is_bracket = len(nodes) == 1 and nodes[0][0] == "fence"
    return nodes[0][2] if is_bracket else ["row", _spaced(nodes)]


def _spaced(nodes: list[Node]) -> list[Node]:
    """Operators space themselves, so only the spaces between factors and words are kept."""
    kept = []
    for index, node in enumerate(nodes):
        beside = {other[0] for other in (*nodes[max(index - 1, 0) : index], *nodes[index + 1 : index + 2])}
        if node[0] != "space":
            kept.append(node)
        elif "op" not in beside:
            kept.append(["space", "wide" if "word" in beside else "thin"])
    return kept
