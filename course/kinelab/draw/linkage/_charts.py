"""Motion diagrams."""

from typing import Literal

import numpy as np

from kinelab import MechanismError
from kinelab._points import Floats
from kinelab.draw import Figure, plot
from kinelab.draw._text import literal
from kinelab.linkage import Motion

_ANGULAR = "Angle (°)", "Angular velocity (rad/s)", "Angular acceleration (rad/s²)"
_SHOWN = "position", "velocity", "acceleration"


def motion_chart(
    motion: Motion, *names: str, show: Literal["position", "velocity", "acceleration"] = "position"
) -> Figure:
    """A chart against the driver, of links' angles, sliders' travels or points' x and y.

    Without `names`, it shows the last link. One chart cannot mix angles with lengths.
    """
    if show not in _SHOWN:
        raise MechanismError(f"A chart shows {', '.join(_SHOWN)}, not {show!r}.")
    linkage, order = motion.linkage, _SHOWN.index(show)
    points = (motion.position, motion.velocity, motion.acceleration)[order]
    slides = (motion.slide, motion.slide_velocity, motion.slide_acceleration)[order]
    spins = (motion.angle, motion.angular_velocity, motion.angular_acceleration)[order]
    lengths: dict[str, Floats] = {}
    angles: dict[str, Floats] = {}
    for name in names or linkage.moving_links[-1:]:
        if isinstance(name, list | set):
            raise MechanismError(f'Give the names one by one, as in plot("B", "C"), not {name!r}.')
        if name in points:
            lengths |= {f"{name}, x": points[name][:, 0], f"{name}, y": points[name][:, 1]}
        elif guides := [key for key in slides if key[0] == name]:
            lengths[f"{name} on {guides[0][1]}"] = slides[guides[0]]
        else:
            linkage._geometry.check_link(name)
            angles[name] = spins[name] if order else np.degrees(spins[name])
    if lengths and angles:
        raise MechanismError("Chart the turning links apart from the points and sliders.")
    if len(linkage.drivers) > 1:
        x, xlabel = np.arange(len(motion), dtype=float), "Sample"
    elif linkage._drives[0].slider:
        x, xlabel = motion.inputs, f"Travel of {linkage.drivers[0]}"
    else:
        x, xlabel = np.degrees(motion.inputs), f"Angle of {linkage.drivers[0]} (°)"
    curves = {literal(name): values for name, values in (lengths or angles).items()}
    ylabel = _ANGULAR[order] if angles else show.capitalize()
    return plot(x, curves, xlabel=literal(xlabel), ylabel=ylabel)
