"""The view factor from a first surface to a second, for three common pairs."""

from math import atan, hypot, log1p, pi, sqrt


def parallel_rectangles(length: float, width: float, gap: float) -> float:
    """Return the view factor between equal rectangles that are directly opposite each other."""
    x, y = length / gap, width / gap
    if max(x, y) < 1e-3:
        return x * y / pi  # The full form would be lost in rounding.

    def edge(along: float, across: float) -> float:
        return along * (hypot(1, across) * atan(along / hypot(1, across)) - atan(along))

    return 2 / (pi * x * y) * (log1p((x * y) ** 2 / (1 + x * x + y * y)) / 2 + edge(x, y) + edge(y, x))


def perpendicular_rectangles(edge: float, first_width: float, second_width: float) -> float:
    """Return the view factor between rectangles that meet at a right angle along a common edge."""
    w, h = first_width / edge, second_width / edge
    both = w * w + h * h

    def side(ratio: float) -> float:
        return ratio**2 * (log1p(1 / both) - log1p(1 / ratio**2))

    logarithm = log1p((w * h) ** 2 / (1 + both)) + side(w) + side(h)
    return (w * atan(1 / w) + h * atan(1 / h) - sqrt(both) * atan(1 / sqrt(both)) + logarithm / 4) / (pi * w)


def coaxial_disks(first_diameter: float, second_diameter: float, gap: float) -> float:
    ratio = (second_diameter / first_diameter) ** 2
    total = 1 + ratio + (2 * gap / first_diameter) ** 2
    return 2 * ratio / (total + sqrt(max(total**2 - 4 * ratio, 0.0)))
