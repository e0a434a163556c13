"""A consistency, whose unit Pa·sⁿ depends on the index n.

pint compares exponents exactly, so that s^0.23 and s^(2 − 1.77) can be different dimensions to it.
Here each unit is converted on its own, and exponents are compared with a tolerance.
"""

import numpy as np

from pipeflow.errors import InputError, refuse
from pipeflow.units.convert import Array, Value, common_shape, each, out, read_one, within
from pipeflow.units.kinds import Kind
from pipeflow.units.quantity import Quantity
from pipeflow.units.registry import si_size

CONSISTENCY = Kind("a consistency", "Pa*s^n", "71 Pa*s^n")


def consistency_in_si(value: Value, index: Array) -> Array:
    """K in Pa·sⁿ. The unit's exponent may be the letter n, or a number that matches `index`."""

    def size(one: Value, n: float) -> Array:
        return si_size(read_one(one, n)[0])

    def exponent(one: Value, n: float) -> Array:
        amount = read_one(one, n)[0]
        powers = dict(amount.dimensionality)
        time = powers.pop("[time]", 0)
        if powers.keys() != {"[mass]", "[length]"} or not np.allclose(
            [powers["[mass]"], powers["[length]"]], [1, -1]
        ):
            raise InputError(
                f"this is not a stress times a time to the n. Write '{CONSISTENCY.example}'."
            )
        return np.full(np.shape(amount.magnitude), time + 2.0)

    # Reading the unit with n = 0 and n = 1 gives it for every n.
    K_0, K_1, n_0, n_1 = (
        each(value, "consistency", lambda one, read=read, n=n: read(one, n))  # type: ignore[misc]
        for read in (size, exponent)
        for n in (0.0, 1.0)
    )
    within(K_0, value, "consistency", CONSISTENCY, above=0)
    common_shape(consistency=K_0, index=index)
    written = n_0 + (n_1 - n_0) * index
    refuse(
        abs(written - index) > 5e-4,
        lambda written, n: (
            f"consistency has the unit Pa·s^{written:g}, but index={n:g}. The two exponents must "
            f"agree: write Pa*s^{n:g}, or just Pa*s^n."
        ),
        written,
        index,
    )
    return K_0 * (K_1 / K_0) ** index


def consistency_out(K: Array, index: Array) -> Quantity:
    if np.ptp(index) > 0:
        raise InputError("With several indices, the consistencies have no one unit to share.")
    return out(K, Kind(CONSISTENCY.name, f"Pa*s^{float(np.max(index))!r}", CONSISTENCY.example))
