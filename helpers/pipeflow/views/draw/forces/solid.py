"""Draws the solid, its fluid, and the dashed control surface around them."""

import numpy as np
from matplotlib.patches import Circle

from pipeflow.units.convert import Array
from pipeflow.views.draw.channels import Channel, left_of, length_of, towards
from pipeflow.views.draw.forces.bodies import VANE, Body
from pipeflow.views.draw.forces.room import Room
from pipeflow.views.style import GREY, INK, LIQUID, RED

MARGIN = 0.32  # between the body and the control surface


def draw_body(room: Room, body: Body) -> None:
    pen = room.pen
    # The fluid is painted over every wall, which opens the walls where two channels meet.
    for channel in body.channels:
        pen.shape(channel.outline(), zorder=3)
        room.take(channel.centre)
        for side in (1, -1):
            room.take(channel.edge(side))
            if not body.vanes:
                pen.line(channel.edge(side), width=4.4, solid_capstyle="butt", zorder=2)
    if body.hub:
        pen.ax.add_artist(Circle((0, 0), body.hub, fill=False, color=INK, lw=4.4, zorder=2))
        pen.ax.add_artist(Circle((0, 0), body.hub, facecolor=LIQUID, lw=0, zorder=3))
        for radius in (body.hub / 2, body.hub):
            room.take(radius * towards(np.linspace(0, 2 * np.pi, 30)))
    for pool in body.pools:
        pen.shape(pool, zorder=3)
    for vane in body.vanes:
        pen.line(vane, INK, 6, solid_capstyle="round", zorder=2.5)
        room.take(vane)


def draw_support(room: Room, start: Array, end: Array) -> None:
    room.pen.line([start, end], GREY, 6, solid_capstyle="butt", zorder=1)
    room.take([start, end])


def outside_by(body: Body, points: Array) -> Array:
    """How far outside the control surface each point is. It is negative inside."""
    distances = [length_of(points) - body.hub - MARGIN] if body.hub else []
    vanes = [Channel(vane, np.full(len(vane), VANE)) for vane in body.vanes]
    for channel in [*body.channels, *vanes]:
        distance = channel.clearance(points) - MARGIN
        for face in body.faces:
            if channel.clearance(face.at[None])[0] > face.half + MARGIN:
                continue  # the face is on another channel
            # The surface cuts squarely across the channel's end.
            beyond = (points - face.at) @ face.outward
            aside = abs((points - face.at) @ left_of(face.outward))
            width = face.half + MARGIN + 0.1
            is_near = (aside < width) & (abs(beyond) < width + 0.1)
            distance = np.where(is_near, np.maximum(distance, beyond), distance)
        distances.append(distance)
    return np.min(distances, axis=0)


def draw_control_surface(room: Room, body: Body) -> None:
    low, high = room.extent()
    x, y = np.meshgrid(*(np.arange(low[i] - 1, high[i] + 1, 0.04) for i in (0, 1)))
    distance = outside_by(body, np.transpose([x.ravel(), y.ravel()])).reshape(x.shape)
    contours = room.pen.ax.contour(x, y, distance, [0])
    path = contours.get_paths()[0]  # `allsegs` would do, but is wrong in Matplotlib 3.8.0
    loops = np.split(np.asarray(path.vertices), np.flatnonzero(path.codes == path.MOVETO))
    contours.remove()
    outermost = max(loops, key=len)  # any other is a hole between two branches
    room.pen.line(outermost, RED, 1.2, ls="--", zorder=6, gid="control surface")
    for piece in np.array_split(outermost, 3):
        room.take(piece)
