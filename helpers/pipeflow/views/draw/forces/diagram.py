"""The arrows of a free-body diagram. With the anchor's, the forces add up to zero."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeflow.errors import expect, refuse
from pipeflow.physics.devices.control_volume import MomentumBalance, Push
from pipeflow.units.convert import Array, out
from pipeflow.units.display import best_unit, text
from pipeflow.units.kinds import FORCE, LENGTH, VELOCITY
from pipeflow.units.signatures import checks_arguments
from pipeflow.views.draw.channels import evenly, left_of, length_of, towards
from pipeflow.views.draw.forces import solid, sums
from pipeflow.views.draw.forces.bodies import ORIGIN, Face, body_of, drawn_places, has_places
from pipeflow.views.draw.forces.room import Room
from pipeflow.views.draw.pen import Points, sheet
from pipeflow.views.momentum import port_names
from pipeflow.views.style import BLUE, GREY, INK, RED, Picture

SHEET, INCHES = 14, 8.1  # the sheet's width, in the drawing's units and on the page
LINE = 0.35  # the height of a line of words
BESIDE = 0.27  # from a port's axis to its force arrows
DOWN = np.array([0.0, -1.0])
KEY = (
    "The dashed line is the control surface. Orange and black arrows are forces, not to scale; "
    "blue ones are velocities.\n"
    "The momentum flow wV counts as a force: it pushes along the flow at an inlet, and against it "
    "at an outlet."
)


@checks_arguments
def free_body(balance: MomentumBalance, units: str = "SI") -> Picture:
    """The control volume with every force on it: pA and wV at each port, weight and anchor.

    Parameters
    ----------
    balance : The result of `momentum_balance` or `bend_force`, for one case.
    units : "SI" or "US".

    The result is a matplotlib figure. The forces add up to zero, and their sums are written under
    it, with the force on the solid. The solid's shape is only a sketch, chosen from the ports: a
    jet that is at zero gauge everywhere strikes a vane or a plate, and any other flow is in a duct.
    """
    expect(balance, MomentumBalance, "balance", "the result of pipeflow.momentum_balance(...)")
    refuse(bool(balance.shape), "balance holds several cases, and a drawing needs one.")
    return Diagram(balance, units).draw()


@dataclass
class Words:
    """A label, which waits until every line has been drawn."""

    near: list[Array]
    way: Array
    words: str
    colour: str
    weight: str = "normal"


class Diagram:
    """One drawing, while it is being made."""

    def __init__(self, balance: MomentumBalance, units: str) -> None:
        self.balance, self.units = balance, units
        self.body = body_of(balance)
        self.unit, self.largest = sums.force_unit(balance, units), sums.largest_force(balance)
        names = ", ".join(port_names(balance))
        answer = " ".join(sums.on_the_solid(balance, units))
        alt = f"A free-body diagram, with these ports: {names}. {answer}"
        self.pen = sheet(alt, (0, SHEET), (0, 1))
        self.room = Room(self.pen, SHEET / INCHES)
        self.labels: list[Words] = []
        self.arrows = Room(self.pen, SHEET / INCHES)  # where the arrows alone are

    def draw(self) -> Picture:
        balance, body = self.balance, self.body
        solid.draw_body(self.room, body)
        solid.draw_control_surface(self.room, body)
        ports = [*balance.inlets, *balance.outlets]
        for port, push, face in zip(ports, balance.pushes, body.faces, strict=True):
            self._port_forces(port, push, face)
        for i, name in enumerate(port_names(balance)):
            self._stream(ports[i], body.faces[i], is_inlet=i < len(balance.inlets))
            self._name_port(name, ports[i], balance.pushes[i], body.faces[i])
        if balance.W:
            self._weight()
        if has_places(balance):
            self._anchor_at_the_origin()
        elif balance.size.m:
            self._anchor_on_a_support()
        self._write_labels()
        self._write_sums()
        return self.pen.picture

    def _say(self, force: float) -> str:
        return text(out(force, FORCE), self.unit)

    def _arrow_for(self, force: Array) -> Array:
        """A larger force is longer, but even the smallest is long enough to see."""
        size = length_of(force)
        return force / size * (0.5 + 0.8 * np.sqrt(size / self.largest))

    def _arrow(self, tail: Array, head: Array, colour: str, name: str, **style: Any) -> None:
        self.pen.arrow(tuple(tail), tuple(head), colour, gid=name, **style)
        self.room.take([tail, head])
        self.arrows.take([tail, head])

    def _crowding(self, path: Points) -> int:
        """An arrow may lie over the solid, but should not cross another arrow."""
        return self.room.crowding(path) + 5 * self.arrows.crowding(path)

    def _outer_side(self, face: Face) -> Array:
        side = left_of(face.outward)
        return -side if side @ (face.at - self.body.middle) < -1e-6 else side

    def _port_forces(self, port: Any, push: Push, face: Face) -> None:
        side = self._outer_side(face)  # wV, which every port has, goes where there is more room
        momentum = "wV" if port.beta == 1 else "βwV"
        beside = BESIDE if port.p else min(face.half + 0.15, 0.55)  # clear of a jet's edge
        self._port_force(momentum, np.array(push.momentum, dtype=float), face, beside * side)
        self._port_force("pA", np.array(push.pressure, dtype=float), face, -beside * side)

    def _port_force(self, name: str, force: Array, face: Face, offset: Array) -> None:
        size = length_of(force)
        if size <= sums.NEGLIGIBLE * self.largest:
            return
        arrow = self._arrow_for(force)
        on_face = face.at + offset + 0.04 * face.outward
        words = f"{name} = {self._say(size)}"
        if force @ face.outward <= 0:
            far = on_face - arrow
            self._arrow(far, on_face, RED, name, lw=2.2)
        else:  # it pulls outwards
            far = on_face + arrow
            self._arrow(on_face, far, RED, name, lw=2.2)
            if name == "pA":
                words = f"pA = −{self._say(size)}\n(suction)"
        way = offset / length_of(offset)
        self.labels.append(Words([(on_face + far) / 2, far], way, words, RED))

    def _stream(self, port: Any, face: Face, is_inlet: bool) -> None:
        near, far = face.at + 0.2 * face.outward, face.at + 1.1 * face.outward
        if port.V and not port.p and (self.body.vanes or not is_inlet):  # a free jet
            across = min(face.half, 0.6) * left_of(face.outward)
            start, end = face.at - 0.03 * face.outward, face.at + 1.25 * face.outward
            jet = [start + across, end + across, end - across, start - across]
            self.pen.shape(jet)
            self.room.take(jet)
        if port.V and is_inlet:
            self._arrow(far, near, BLUE, "V", lw=1.3)
        elif port.V:
            self._arrow(near, far, BLUE, "V", lw=1.3)

    def _name_port(self, name: str, port: Any, push: Push, face: Face) -> None:
        near = [face.at + reach * face.outward for reach in (1.3, 1.6, 1.9, 2.2, 2.5)]
        way = face.outward
        if abs(way[0]) < 0.3 and not port.p:  # words in place of pA keep the picture low
            way = -self._outer_side(face)
            near.insert(0, face.at + 0.9 * face.outward + face.half * way)
        self.labels.append(Words(near, way, self._facts(name, port, push), BLUE))

    def _facts(self, name: str, port: Any, push: Push) -> str:
        def short(value: Any) -> str:
            return text(value, system=self.units, digits=3).replace("-", "−")

        if abs(np.sin(2 * port.theta)) > 1e-9:  # along neither axis
            name += f", towards {short(port.direction)}"
        lines = [name, f"{short(port.mass_flow)} at {short(port.velocity)}"]
        if self.balance.omega and port.w:
            over_the_ground = round(float(np.hypot(*push.momentum) / port.w), 9)
            lines.append(f"({short(out(over_the_ground, VELOCITY))} over the ground)")
        if port.p:
            lines.append(f"{short(port.pressure)} gauge")
        if port.x or port.y:
            unit = best_unit(out(np.hypot(port.x, port.y), LENGTH), self.units)
            x, y = (short(out(value, LENGTH).m_as(unit)) for value in (port.x, port.y))
            lines.append(f"at ({x}, {y}) {unit}")
        return "\n".join(lines)

    def _weight(self) -> None:
        at = self.body.middle
        if has_places(self.balance):
            at = drawn_places(self.balance)[-1]
            self._join_to_the_body(at)
        head = at + self._arrow_for(self.balance.W * DOWN)
        while solid.outside_by(self.body, head[None])[0] < 0.3 and at[1] - head[1] < 1.6:
            head = head + 0.1 * DOWN  # so that its label can be next to it
        self.pen.line([at], RED, marker="o", ms=5, zorder=8)
        self._arrow(at, head, RED, "weight", lw=2.2)
        words = f"Weight = {self._say(self.balance.W)}"
        self.labels.append(Words([head, (at + head) / 2], DOWN, words, RED))

    def _join_to_the_body(self, point: Array) -> None:
        if solid.outside_by(self.body, point[None])[0] > -solid.MARGIN:
            parts = np.vstack(self.body.vanes or [one.centre for one in self.body.channels])
            solid.draw_support(self.room, point, parts[np.argmin(length_of(parts - point))])

    def _anchor_force(self) -> Array:
        return -np.array([self.balance.x.m, self.balance.y.m])

    def _anchor_arrow(self, at: Array, far: Array) -> None:
        """The anchor's force, between the point where it acts and a point further out."""
        force = self._anchor_force()
        tail, head = (at, far) if force @ (far - at) > 0 else (far, at)
        self._arrow(tail, head, INK, "anchor", lw=2.8, mutation_scale=17)
        words = f"Anchor force\n{self._say(length_of(force))}"
        way = (far - at) / length_of(far - at)
        self.labels.insert(0, Words([far, (at + far) / 2], way, words, INK, "bold"))

    def _anchor_on_a_support(self) -> None:
        """No place is given, so the support goes where there is room, and in line if it can."""
        arrow, start = self._arrow_for(self._anchor_force()), self.body.middle
        along = arrow / length_of(arrow)
        choices = []
        for way in [-along, along, *towards(np.radians(np.arange(-90, 270, 45)))]:
            ray = evenly([start, start + 6 * way])
            tip = ray[np.argmax(solid.outside_by(self.body, ray) > 0.25)]
            far = tip + arrow if arrow @ way > -1e-9 else tip - arrow
            wet = np.min([one.clearance(ray) for one in self.body.channels], axis=0) < 0
            cost = self._crowding([tip, far]) + self.arrows.crowding([start, tip])
            cost += length_of(tip - start) - 1.5 * abs(along @ way)
            if self.body.vanes:  # a vane's support must not stand in the jet
                cost += 5 * wet.sum()
            choices.append((round(cost, 6), tip, far))
        _, tip, far = min(choices, key=lambda choice: choice[0])
        solid.draw_support(self.room, start, tip)
        self._anchor_arrow(tip, far)

    def _anchor_at_the_origin(self) -> None:
        balance = self.balance
        self._join_to_the_body(ORIGIN)
        ring = {"boxstyle": "circle,pad=0.15", "facecolor": "white", "edgecolor": INK}
        self.pen.label((0, 0), "O", bbox=ring, fontsize=8)
        self.room.take([(-0.15, 0), (0.15, 0)])
        if balance.size.m:
            arrow = self._arrow_for(self._anchor_force())
            gap = 0.17 * arrow / length_of(arrow)
            ends = [(gap, gap + arrow), (-gap, -gap - arrow)]
            self._anchor_arrow(*min(ends, key=self._crowding))
        if balance.torque.m:
            torque = text(abs(balance.torque), system=self.units)
            self._turning_arrow(-balance.torque.m, f"Anchor torque\n{torque}", INK, "bold")
        if balance.omega:
            speed = text(abs(balance.rotation), system=self.units)
            self._turning_arrow(balance.omega, f"ω = {speed}", BLUE, "normal")

    def _turning_arrow(self, turn: float, words: str, colour: str, weight: str) -> None:
        """An arc round the origin, on whichever side has most room."""
        sweep = np.sign(turn) * np.linspace(-0.85, 0.85, 30)
        arcs = [0.95 * towards(angle + sweep) for angle in np.radians(np.arange(90, 450, 30))]
        arc = min(arcs, key=self._crowding)
        self.pen.line(arc[:-3], colour, 2.2, zorder=8)
        self.room.take(arc)
        self._arrow(arc[-5], arc[-1], colour, "turn", lw=2.2, mutation_scale=15)
        way = arc[15] / length_of(arc[15])
        self.labels.insert(0, Words([arc[15], arc[4], arc[-4]], way, words, colour, weight))

    def _write_labels(self) -> None:
        low, high = self.room.extent()
        # A port's words need more room, beyond its arrows.
        beyond = [face.at[0] + 2.8 * face.outward[0] for face in self.body.faces]
        middle = (min(low[0], *beyond) + max(high[0], *beyond)) / 2
        self.pen.ax.set_xlim(middle - SHEET / 2, middle + SHEET / 2)
        for one in self.labels:
            self.room.label(one.near, one.way, one.words, one.colour, weight=one.weight)

    def _write_sums(self) -> None:
        """Write under the drawing, and then make the sheet as tall as it all needs."""
        pen = self.pen
        low, high = self.room.extent()
        left = pen.ax.get_xlim()[0] + 0.15
        top = low[1] - 0.25
        pen.line([(left, top), (left + SHEET - 0.3, top)], GREY, 0.6)
        for way, name in zip(np.eye(2), ("$x$", "$y$"), strict=True):
            corner = np.array([left + 0.15, top - 1.15])
            pen.arrow(tuple(corner), tuple(corner + 0.6 * way), GREY, lw=1, mutation_scale=9)
            pen.label(tuple(corner + 0.78 * way), name, GREY)
        y = top - 0.12
        style: dict[str, Any] = {"ha": "left", "va": "top", "parse_math": False, "fontsize": 9.5}
        for line in sums.sums(self.balance, self.units):
            pen.label((left + 1.3, y), line, INK, **style)
            y -= LINE
        for line in sums.on_the_solid(self.balance, self.units):
            pen.label((left + 1.3, y), line, RED, weight="bold", **style)
            y -= LINE
        pen.label((left + 1.3, y - 0.03), KEY, GREY, ha="left", va="top", fontsize=8)
        bottom = min(y - 0.6, top - 1.3)
        pen.ax.set_ylim(bottom, high[1] + 0.15)
        pen.picture.set_figheight(INCHES * (high[1] + 0.15 - bottom) / SHEET + 0.1)
