"""Figures with sliders. Every position is computed here, so the page needs no kernel."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from math import isfinite

from annuitybook.core import Floats
from annuitybook.display.figures import COLOURS, new_figure, percent_axis, show_figure


@dataclass(frozen=True)
class Slider:
    """A slider over `values` that starts at `start`, which is added to them if need be."""

    label: str
    values: Iterable[float]
    start: float
    format: str = ".0%"

    @property
    def stops(self) -> list[float]:
        others = {float(v) for v in self.values if abs(v - self.start) > 1e-9}
        return sorted({*others, float(self.start)})


def show_sliders(
    lines: Callable[..., Mapping[str, Floats]],
    sliders: list[Slider],
    *,
    x: Floats,
    x_label: str,
    y_label: str,
    caption: str,
    alt: str,
    percent: str = "",
) -> None:
    """Show the named `lines` over `x`; `lines` takes one value from each slider, in order.

    `percent` names the axes that hold fractions: `"x"`, `"y"` or `"xy"`. Jupyter and the PDF
    show a still figure at the sliders' starting values.
    """
    stops = [slider.stops for slider in sliders]
    frames = {values: lines(*values) for values in product(*stops)}
    still = frames[tuple(float(slider.start) for slider in sliders)]

    figure, axes = new_figure()
    for name, y in still.items():
        axes.plot(x, y, label=name)
    title = ", ".join(f"{slider.label} {slider.start:{slider.format}}" for slider in sliders)
    axes.set(xlabel=x_label, ylabel=y_label, title=title)
    percent_axis(*(getattr(axes, f"{name}axis") for name in percent))
    if len(still) > 1:
        axes.legend()

    controls = [
        {
            "label": slider.label,
            "stops": [format(value, slider.format) for value in values],
            "start": values.index(slider.start),
        }
        for slider, values in zip(sliders, stops, strict=True)
    ]
    chart = {
        "controls": controls,
        "names": list(still),
        "colours": COLOURS,
        "x": _rounded(x),
        "frames": [[_rounded(frame[name]) for name in still] for frame in frames.values()],
        "labels": {"x": x_label, "y": y_label},
        "percent": percent,
    }
    show_figure(figure, caption, alt, sliders=chart)


def _rounded(values: Floats) -> list[float | None]:
    return [float(f"{value:.5g}") if isfinite(value) else None for value in values]
