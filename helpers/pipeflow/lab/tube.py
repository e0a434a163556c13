"""Tube viscometry: from flow and pressure drop to a flow curve."""

import numpy as np

from pipeflow import equations as eq
from pipeflow.errors import InputError
from pipeflow.lab.readings import FlowCurve
from pipeflow.physics.liquids.tube_curve import paired
from pipeflow.physics.pipes.catalogue import bore
from pipeflow.units.convert import common_shape, out, si
from pipeflow.units.dimensions import Length, PressureDifference, ShearRate, Stress, VolumeFlow
from pipeflow.units.kinds import LENGTH, PRESSURE, SHEAR_RATE, STRESS, VOLUME_FLOW
from pipeflow.units.signatures import checks_arguments


@checks_arguments
def tube_readings(
    flow: VolumeFlow, pressure_drop: PressureDifference, diameter: Length, length: Length
) -> FlowCurve:
    """A tube viscometer's laminar readings, as 8V/D against the wall stress τw = DΔp/4L.

    Parameters
    ----------
    flow : The volume flow Q of each reading.
    pressure_drop : The pressure drop Δp along the tube, for each reading.
    diameter, length : The tube's bore D and length L: one value, or one for each reading. The
        tube must be long enough for its entrance not to matter.

    The result has `shear_rate`, which is 8V/D, and `stress`, which is τw.

    >>> round(tube_readings("1 mL/s", "40 kPa", "2 mm", "1 m").stress.m_as("Pa"), 6)
    20.0
    """
    Q = si(flow, VOLUME_FLOW, "flow", above=0)
    drop = si(pressure_drop, PRESSURE, "pressure_drop", above=0)
    D, L = bore(diameter, "diameter"), si(length, LENGTH, "length", above=0)
    common_shape(flow=Q, pressure_drop=drop, diameter=D, length=L)
    rate = eq.tube_rate.si(eq.mean_velocity.si(Q, D), D)
    tau_w = drop / eq.pressure_drop.si(1.0, L, D)  # the drop is in proportion to the stress
    rate, tau_w = np.broadcast_arrays(rate, tau_w)
    return FlowCurve("8V/D against wall stress", out(rate, SHEAR_RATE), out(tau_w, STRESS))


@checks_arguments
def rabinowitsch_mooney(shear_rate: ShearRate, wall_stress: Stress) -> FlowCurve:
    """The true flow curve from tube data: γ̇w = [(3n′ + 1)/4n′] 8V/D.

    n′ is the local slope of ln τw against ln 8V/D, from a parabola through the data (a straight
    line, for fewer than five rates), since slopes between neighbours magnify the scatter.

    Parameters
    ----------
    shear_rate : 8V/D for each reading, as `tube_readings` gives it. There must be two or more.
    wall_stress : The wall stress τw for each reading.

    The result has `shear_rate`, which is the true rate γ̇w at the wall, and `stress`, which is τw.

    >>> rabinowitsch_mooney(["1 1/s", "4 1/s"], ["1 Pa", "2 Pa"]).shear_rate.magnitude.round(6)
    array([1.25, 5.  ])
    """
    rate, tau_w = paired(shear_rate, wall_stress, "wall_stress", at_least=2)
    degree = 2 if len(np.unique(rate)) >= 5 else 1
    smooth = np.polynomial.Polynomial.fit(np.log(rate), np.log(tau_w), degree)
    n = smooth.deriv()(np.log(rate))
    if np.any(n <= 0):
        raise InputError("wall_stress does not rise with shear_rate throughout. Check the data.")
    true_rate = eq.wall_shear_rate.si(rate, n)
    return FlowCurve("True flow curve", out(true_rate, SHEAR_RATE), out(tau_w, STRESS))
