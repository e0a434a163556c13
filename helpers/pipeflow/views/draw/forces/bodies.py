"""The shape of the solid, as the ports' sizes, pressures, directions and places suggest it."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pipeflow.physics.devices.control_volume import MomentumBalance
from pipeflow.units.convert import Array
from pipeflow.views.draw.channels import (
    POINTS,
    Channel,
    bend,
    eased,
    evenly,
    left_of,
    length_of,
    rounded,
    tapered,
    towards,
    turning,
)

ORIGIN = np.zeros(2)
WIDEST, THINNEST = 0.5, 0.06  # half-widths, in the drawing's units
JET = 0.24  # the half-width of a free jet that strikes a solid
SPREAD = np.array([4.4, 2.6])  # the width and the height within which places are drawn
PLATE = 1.6  # how far a jet runs along a plate
STUB = 0.8  # how far a port's pipe goes on beyond its place
VANE = 0.07  # half of the thickness of a vane or a plate
SUPERSONIC = 500  # m/s. Most gases need a nozzle that widens, to leave faster than this
SAME_WAY = np.radians(40)  # ports that are closer in direction are moved apart


@dataclass
class Face:
    """Where a port crosses the control surface."""

    at: Array
    outward: Array  # the unit vector that leaves the control volume
    half: float


@dataclass
class Body:
    """What is inside the control surface."""

    channels: list[Channel]
    faces: list[Face]  # the inlets', and then the outlets'
    middle: Array  # where the anchor holds it and its weight acts, unless places are given
    vanes: list[Array] = field(default_factory=list)  # with any, the channels have no walls
    hub: float = 0  # the radius of a round joint at the origin
    pools: list[Array] = field(default_factory=list)  # slow fluid, where a jet divides


def body_of(balance: MomentumBalance) -> Body:
    ports: list[Any] = [*balance.inlets, *balance.outlets]
    if any(port.x or port.y for port in ports):
        return _placed(balance)
    if not balance.inlets or not balance.outlets:
        return _vessel(balance)
    if has_places(balance):  # only the weight has one, so every port points at the origin
        return _junction(balance, 1.7)
    if _is_open(balance):
        return _struck_by_a_jet(balance)
    if len(ports) == 2:
        return _bend(balance)
    return _junction(balance, 1.7)


def has_places(balance: MomentumBalance) -> bool:
    """Whether the origin is a real point, about which something turns or has a lever arm."""
    return bool(_places(balance).any() or balance.omega)


def drawn_places(balance: MomentumBalance) -> Array:
    """The place of each port, and then of the weight, all to one scale."""
    places = _places(balance)
    if not places[:-1].any():  # the weight has the only lever arm, so any length will do
        return 1.2 * places / (length_of(places[-1]) or 1)
    spread = np.ptp(np.vstack([ORIGIN, places]), axis=0)
    return places / (np.max(spread / SPREAD) or 1)


def _places(balance: MomentumBalance) -> Array:
    places = [(port.x, port.y) for port in [*balance.inlets, *balance.outlets]]
    places.append(balance.W_at if balance.W else (0, 0))
    return np.array(places, dtype=float)


def _outwards(balance: MomentumBalance) -> list[Array]:
    entering = [-np.array(port.heading) for port in balance.inlets]
    return entering + [np.array(port.heading) for port in balance.outlets]


def _halves(balance: MomentumBalance, widest: float) -> Array:
    """Half-widths in proportion to the ports' bores."""
    ports: list[Any] = [*balance.inlets, *balance.outlets]
    if all(port.A is not None for port in ports):
        areas = [port.A for port in ports]
    elif all(port.V and port.w for port in ports):
        areas = [port.w / port.V for port in ports]  # as if they had one density
    else:
        areas = [1 for _ in ports]
    bores = np.sqrt(np.array(areas, dtype=float))
    return np.maximum(widest * bores / (bores.max() or 1), THINNEST)


def _turn(inlet: Any, outlet: Any) -> float:
    """The angle through which the flow turns, from −π to π."""
    turn = float(outlet.theta - inlet.theta)
    if abs(turn) > np.pi + 1e-9:
        turn = (turn + np.pi) % (2 * np.pi) - np.pi
    return round(turn, 9)


def _is_open(balance: MomentumBalance) -> bool:
    """One free jet is turned: nothing has a pressure, and only friction changes its speed."""
    if len(balance.inlets) != 1 or balance.omega:
        return False
    jet: Any = balance.inlets[0]
    outlets: list[Any] = balance.outlets
    if not jet.w or any(port.p for port in [jet, *outlets]):
        return False
    if not all(0.3 * jet.V <= port.V <= 1.01 * jet.V for port in outlets):
        return False
    return any(_turn(jet, port) and port.w for port in outlets)


def _first_face(channel: Channel) -> Face:
    return Face(channel.centre[0], -channel.headings[0], channel.half[0])


def _last_face(channel: Channel) -> Face:
    return Face(channel.centre[-1], channel.headings[-1], channel.half[-1])


def _bend(balance: MomentumBalance) -> Body:
    inlet, outlet = balance.inlets[0], balance.outlets[0]
    first, last = _halves(balance, WIDEST)
    duct = bend(_turn(inlet, outlet), first, last, float(inlet.theta))
    return Body([duct], [_first_face(duct), _last_face(duct)], duct.centre[POINTS // 2])


def _junction(balance: MomentumBalance, length: float, widest: float = 0.42) -> Body:
    """A branch from the origin to each port."""
    outwards, halves = _outwards(balance), _halves(balance, widest)
    main = outwards[int(np.argmax(halves))]
    channels = []
    for outward, half, shift in zip(outwards, halves, _shifts(outwards), strict=True):
        t = np.linspace(0, 1, POINTS)[:, None]
        run = length + 0.6 * abs(shift)
        centre = run * t * outward + shift * eased(t / 0.8) * left_of(outward)
        # A branch in line with the widest one narrows from it, as a reducer does.
        at_hub = halves.max() if outward @ main < -0.99 and not shift else half
        channels.append(tapered(centre, at_hub, half, 0.35, 0.7))
    return Body(channels, [_last_face(one) for one in channels], ORIGIN, hub=halves.max())


def _shifts(outwards: list[Array]) -> list[float]:
    """How far each port moves to its left, to stand clear of those that point the same way."""
    shifts = []
    for i, outward in enumerate(outwards):
        shift = 0.0
        for j, other in enumerate(outwards):
            angle = round(np.arctan2(left_of(other) @ outward, other @ outward), 9)
            if j != i and abs(angle) < SAME_WAY:
                side = np.sign(angle) or np.sign(j - i)
                shift += side * 0.8 * (1 - abs(angle) / SAME_WAY)
        shifts.append(shift)
    return shifts


def _vessel(balance: MomentumBalance) -> Body:
    """A vessel that only empties, such as a rocket, or only fills."""
    ports: list[Any] = [*balance.inlets, *balance.outlets]
    if len(ports) > 1:
        body = _junction(balance, 1.8, widest=0.25)
        body.hub = 1
        return body
    x = np.linspace(0, 3.2, POINTS)
    half = 0.75 - 0.53 * eased((x - 1.1) / 1.0)
    if balance.outlets and ports[0].V > SUPERSONIC:
        half += 0.42 * np.sin(np.clip(x - 2.1, 0, None) / 1.1 * 1.2) ** 1.3
    chamber = Channel(x[:, None] * _outwards(balance)[0], half)
    return Body([chamber], [_last_face(chamber)], ORIGIN, hub=0.75)


def _struck_by_a_jet(balance: MomentumBalance) -> Body:
    """The jet divides into a layer for each outlet, and each layer slides along the solid."""
    jet: Any = balance.inlets[0]
    outlets: list[Any] = balance.outlets
    heading, along = float(jet.theta), np.array(jet.heading)
    turns = [_turn(jet, port) for port in outlets]
    turned = [turn for turn in turns if turn]
    is_plate = len(turned) == 2 and np.isclose(abs(turned[0] - turned[1]), np.pi)
    flows = np.array([port.w for port in outlets], dtype=float)
    halves = np.maximum(JET * flows / flows.sum(), 0.03)

    lead = 2.0 if is_plate else 1.5
    body = Body([], [Face(-lead * along, -along, halves.sum())], ORIGIN)
    from_the_right = np.argsort(turns, kind="stable")
    for i, (turn, half) in enumerate(zip(turns, halves, strict=True)):
        to_its_right = from_the_right[: list(from_the_right).index(i)]
        offset = 2 * halves[to_its_right].sum() + half - halves.sum()
        if is_plate and turn:
            centre = _onto_a_plate(heading, turn, half, lead)
        else:
            radius = 1.0 if len(outlets) == 1 else 0.7
            centre = turning(heading, turn, lead, max(radius * abs(turn), 1.5), 0.9)
        layer = Channel(centre + offset * left_of(along), np.full(POINTS, half))
        body.channels.append(layer)
        body.faces.append(_last_face(layer))
    if is_plate:
        _add_plate(body, turns)
    else:
        _add_vanes(body, turns)
    return body


def _onto_a_plate(heading: float, turn: float, half: float, lead: float) -> Array:
    """The centre of a layer whose outer edge would turn sharply at the origin."""
    slope = np.tan(abs(turn) / 2)
    most = PLATE - 0.3  # the turn may start this far before the plate
    radius = np.clip(most / slope - half, 0.01, half + 0.25)
    before = min((radius + half) * slope, most)
    centre = turning(heading, turn, lead - before, radius * abs(turn), PLATE - before)
    return centre - before * towards(heading)


def _add_plate(body: Body, turns: list[float]) -> None:
    for layer, turn in zip(body.channels, turns, strict=True):
        if turn:
            side = -np.sign(turn)
            wetted, along = layer.edge(side), layer.headings[-1]
            corner = wetted[-1] - PLATE * along  # where the jet divides
            body.pools.append(np.vstack([corner, layer.centre, wetted[-1]]))
            body.pools.append(np.vstack([corner, wetted[0], layer.centre]))
            behind = side * VANE * left_of(along)
            body.vanes.append(evenly([corner + behind, wetted[-1] + behind - 0.4 * along]))
    body.middle = np.mean([vane[0] for vane in body.vanes], axis=0)


def _add_vanes(body: Body, turns: list[float]) -> None:
    """A vane lies along the outside of each layer's turn."""
    for layer, turn in zip(body.channels, turns, strict=True):
        has_turned = layer.headings @ layer.headings[0] < 0.9999
        will_turn = layer.headings @ layer.headings[-1] < 0.9999
        curved = np.flatnonzero(has_turned & will_turn)
        if not curved.size:  # too slight a turn to see
            curved = np.arange(POINTS // 3, 2 * POINTS // 3)
        if turn:
            body.vanes.append(layer.edge(-np.sign(turn), VANE)[curved[0] : curved[-1] + 6])
    if len(body.vanes) == 1:
        body.middle = body.vanes[0][len(body.vanes[0]) // 2]
    else:
        body.middle = np.mean([vane[len(vane) // 5] for vane in body.vanes], axis=0)


def _placed(balance: MomentumBalance) -> Body:
    """Each port is on its true line of action, so that the lever arms are to scale."""
    outwards, halves = _outwards(balance), _halves(balance, 0.22)
    stubs = []
    for place, outward, half in zip(drawn_places(balance), outwards, halves, strict=False):
        stubs.append(Face(place, outward, half))
    faces = [Face(stub.at + STUB * stub.outward, stub.outward, stub.half) for stub in stubs]
    is_open = _is_open(balance)
    if is_open or len(balance.inlets) == len(balance.outlets) == 1:
        body = Body([_route(stubs[0], stub) for stub in stubs[1:]], faces, ORIGIN)
        if is_open:
            _add_vanes(body, [_turn(balance.inlets[0], port) for port in balance.outlets])
        return body
    arms = []
    main = outwards[int(np.argmax(halves))]
    for stub, face in zip(stubs, faces, strict=True):
        centre = rounded([ORIGIN, stub.at, face.at], 0.35)
        run = length_of(stub.at)
        is_header = run > 0 and stub.at @ main < -0.99 * run  # it carries on from the widest port
        at_hub = halves.max() if is_header else stub.half
        corner = run / (run + STUB)
        arms.append(tapered(centre, at_hub, stub.half, corner - 0.08, corner + 0.03))
    if balance.inlets:
        return Body(arms, faces, ORIGIN, hub=halves.max())
    for arm, face in zip(arms, faces, strict=True):  # a sprinkler, whose arms end in nozzles
        face.half = max(face.half / 2.5, THINNEST)
        arm.half = tapered(arm.centre, 1.8 * face.half, face.half, 0.9, 1).half
    return Body(arms, faces, ORIGIN, hub=0.32)


def _route(inlet: Face, outlet: Face) -> Channel:
    """From one place to another, with a single corner if their lines cross between them."""
    corners = [inlet.at, outlet.at]
    directions = np.transpose([-inlet.outward, outlet.outward])
    if abs(np.linalg.det(directions)) > 0.1:
        ahead, behind = np.linalg.solve(directions, outlet.at - inlet.at)
        if min(ahead, behind) >= 0 and max(ahead, behind) <= SPREAD.max():
            corners = [inlet.at - ahead * inlet.outward]
    ends = [stub.at + STUB * stub.outward for stub in (inlet, outlet)]
    centre = rounded([ends[0], *corners, ends[1]], 0.6)
    return tapered(centre, inlet.half, outlet.half, 0.2, 0.85)
