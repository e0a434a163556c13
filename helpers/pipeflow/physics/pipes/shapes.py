"""Cross-sections that are not round, with their exact laminar solutions."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pipeflow import equations as eq
from pipeflow.physics.core.cases import Cases
from pipeflow.physics.core.result import Described
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.convert import UNKNOWN, Array, WithUnits, common_shape, require, si
from pipeflow.units.dimensions import (
    Length,
)
from pipeflow.units.kinds import LENGTH

# Gauss's rule for an integral from 0 to 1.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


@dataclass
class Form(Cases):
    """How a cross-section differs from a circle of the same hydraulic diameter."""

    area: Array = 1.0  # over the circle's
    friction: Array = 1.0  # laminar f·Re, over 64
    alpha: Array = 2.0  # in laminar flow
    fastest: Array = 2.0  # laminar velocity, over the mean


CIRCLE = Form()


class Shape(Cases, Described):
    """A duct's cross-section. D is its hydraulic diameter, 4 × area / wetted perimeter."""

    hydraulic_diameter = WithUnits("D", LENGTH)
    D: Array
    form: Form


class Rectangle(Shape):
    """A rectangular duct. With both sides UNKNOWN it is square, and `solve` finds its side.

    Parameters
    ----------
    width, height : The inside lengths of its two sides. Both may be UNKNOWN together.

    Give it to a `Pipe` as its diameter. It has its `hydraulic_diameter`.

    >>> round(64 * float(Rectangle("1 m", "1 m").form.friction), 2)
    56.91
    """

    width = WithUnits("a", LENGTH)
    height = WithUnits("b", LENGTH)

    def __init__(self, width: Length, height: Length) -> None:
        if width is UNKNOWN and height is UNKNOWN:
            self.a: Array = UNKNOWN
            self.b: Array = UNKNOWN
            self.D = UNKNOWN
            aspect = np.float64(1)
        else:
            self.a = si(width, LENGTH, "width", above=0)
            self.b = si(height, LENGTH, "height", above=0)
            common_shape(width=self.a, height=self.b)
            self.D = eq.hydraulic_diameter.si(self.a * self.b, perimeter=2 * (self.a + self.b))
            aspect = np.minimum(self.a / self.b, self.b / self.a)
        area = (1 + aspect) ** 2 / (np.pi * aspect)
        friction, alpha, fastest = np.vectorize(_in_a_rectangle)(aspect)
        self.form = Form(area, friction, alpha, fastest)


@lru_cache(maxsize=256)
def _in_a_rectangle(aspect: Array) -> tuple[Array, ...]:
    """The Fourier series for the flow between walls at y = ±1 and z = ±1/aspect."""
    n: Array = np.arange(1, 400, 2)
    mean = (1 - 192 * aspect / np.pi**5 * np.sum(np.tanh(n * np.pi / 2 / aspect) / n**5)) / 3

    def u(y: Array, z: Array) -> Array:
        k: Array = n * np.pi / 2
        cosh = (
            np.exp(k * (z - 1 / aspect)) * (1 + np.exp(-2 * k * z)) / (1 + np.exp(-2 * k / aspect))
        )
        ends = 2 * (-1) ** (n // 2) / k**3 * np.cos(k * y) * cosh
        return (1 - np.squeeze(y * y)) / 2 - np.sum(ends, axis=-1)

    # Twelve half-gaps from a side wall, the flow is that between two plates.
    near: Array = min(1 / aspect, 12)
    rows = np.array([u(_NODES[:, None], z) for z in 1 / aspect - near * _NODES]) / mean
    alpha = near * aspect * (_WEIGHTS @ rows**3 @ _WEIGHTS) + (1 - near * aspect) * 54 / 35
    friction = 1 / (2 * mean * (1 + aspect) ** 2)
    return friction, alpha, u(0.0, 0.0) / mean


class Annulus(Shape):
    """The gap between two concentric pipes, given by their diameters.

    Parameters
    ----------
    outer : The bore of the outer pipe.
    inner : The outside diameter of the inner pipe.

    Give it to a `Pipe` as its diameter. It has its `hydraulic_diameter`.

    >>> round(64 * float(Annulus("10 cm", "5 cm").form.friction), 2)
    95.25
    """

    outer = WithUnits("D_o", LENGTH)
    inner = WithUnits("D_i", LENGTH)

    def __init__(self, outer: Length, inner: Length) -> None:
        self.D_o, self.D_i = bore(outer, "outer"), bore(inner, "inner")
        common_shape(outer=self.D_o, inner=self.D_i)
        require(self.D_i < self.D_o, inner, "inner", "must be less than outer. Swap them")
        self.D = self.D_o - self.D_i  # `equations.hydraulic_diameter`, with nothing left to cancel
        k = self.D_i / self.D_o
        friction, alpha, fastest = np.vectorize(_in_an_annulus)(k)
        self.form = Form((1 + k) / (1 - k), friction, alpha, fastest)


def _in_an_annulus(k: Array) -> tuple[Array, ...]:
    """The velocity goes as 1 − r² + c ln r, for r from k to 1."""
    if k > 0.9999:  # the formula cancels, and the gap is as good as flat
        return 1.5, 54 / 35, 1.5
    c = (1 - k * k) / -np.log(k)
    r = k**_NODES
    u = 1 - r * r + c * np.log(r)
    share = 2 * r * r * _WEIGHTS / c  # of the area, at each r
    mean = share @ u
    friction = (1 - k) ** 2 / (2 * mean)
    alpha = share @ (u / mean) ** 3
    fastest = (1 - c / 2 + c / 2 * np.log(c / 2)) / mean
    return friction, alpha, fastest
