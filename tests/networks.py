"""Read a thermal network as one would a drawing of it, without solving it."""

import numpy as np

NOON = 24 * 171 + 12  # an hour of midsummer


def at(hourly, hour=NOON):
    return float(np.broadcast_to(hourly, 8760)[hour])


def joined(network, *nodes):
    """The fixed conductance [W/K] between two nodes, or from one to all others."""
    return sum(conductance for a, b, conductance in network.connections if set(nodes) <= {a, b})


def links(network, *nodes):
    return [link for link in network.links if set(nodes) <= {link.a, link.b}]


def heat_into(network, *nodes, hour=NOON):
    """W from all sources."""
    return sum(
        scale * shares.get(node, 0) * at(power, hour)
        for power, shares, scale in network.sources
        for node in nodes
    )


def far_side(network, face):
    """The other face of the layers that start at this one. A solid's nodes are numbered in a row."""
    step = 1 if any(a == face and b == face + 1 for a, b, _ in network.connections) else -1
    while any({a, b} == {face, face + step} and a < b for a, b, _ in network.connections):
        face += step
    return face
