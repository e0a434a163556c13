"""What a student gets by keeping to a formula, after a value is read far too large or small.

A helper would refuse such a value, or find that the flow is turbulent. A student does neither.
"""

import math

RATIO = 1.1
# The factors on a given at which the problem is worked, to find how its answer follows that given.
PROBES = (1 / RATIO, 1.0, RATIO, RATIO**2)


def continued(values: list[float], factor: float) -> float:
    """The value at `factor`, if those at PROBES follow a + b × factorⁿ. If not, it is NaN.

    >>> round(continued([5 + 2 * x**3 for x in PROBES], 10))
    2005
    """
    below, right, above, beyond = values
    rises = right - below, above - right, beyond - above
    if all(abs(rise) <= 1e-9 * abs(right) for rise in rises):
        return right
    if not rises[0] * rises[1] > 0:
        return math.nan
    growth = rises[1] / rises[0]  # this is RATIOⁿ
    if not math.isclose(rises[2], growth * rises[1], rel_tol=1e-5) or abs(growth - 1) < 1e-6:
        return math.nan
    n = math.log(growth, RATIO)
    return right + rises[1] / (growth - 1) * (factor**n - 1)
