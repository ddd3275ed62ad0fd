"""Finding cuts that a relaxation breaks: stretches of time in which a road has too few whole platoons."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from .prices import Cut
from .slots import Options

Floats = NDArray[np.floating]

WIDTHS = 1, 2, 3, 4, 5, 6, 8, 11, 16, 32  # of a window, in slots. A whole road is tried too.
LEAST_VIOLATION = 0.05  # in platoons
MOST_OVERLAP = 2  # new cuts on one slot


class Window(NamedTuple):
    """The slots from `first` up to `end`, in order of road and time, and the legs that are most in them."""

    violation: float
    first: int
    end: int
    legs: int  # how many


def violated_cuts(options: Options, shares: Floats, platoons: Floats) -> list[Cut]:
    """The most violated cuts, given each option's share and each slot's platoons. Few of them overlap."""
    numbers = {road: k for k, road in enumerate(dict.fromkeys(options.roads))}
    roads = np.array([numbers[road] for road in options.roads])
    order = np.argsort(roads, kind="stable")
    usage = csr_array((shares, (options.slot_of, options.leg_of)), (len(order), len(options)))[order]
    usage.data[usage.data < 0.01] = 0
    usage.eliminate_zeros()
    road_ends = np.searchsorted(roads[order], roads[order], side="right")
    every_slot, road_starts = np.arange(len(order)), np.unique(road_ends, return_index=True)[1]
    spans = [(road_starts, road_ends[road_starts])]
    for width in WIDTHS:
        firsts = every_slot[(every_slot + width <= road_ends) & (every_slot % (1 + width // 8) == 0)]
        spans.append((firsts, firsts + width))
    windows = [window for span in spans for window in _violated(usage, platoons[order], *span, options.cap)]
    cuts, overlap, slots, share = [], [0] * len(order), order.tolist(), shares.tolist()
    for _, first, end, count in sorted(windows, reverse=True):
        if max(overlap[first:end]) < MOST_OVERLAP:
            overlap[first:end] = [times + 1 for times in overlap[first:end]]
            by_leg: dict[int, list[int]] = {}
            for slot in slots[first:end]:
                for option in options.slots[slot]:
                    by_leg.setdefault(options.leg_of[option], []).append(option)
            ranked = sorted(by_leg.values(), key=lambda leg: -sum(share[option] for option in leg))
            cuts.append(Cut.on([option for leg in ranked[:count] for option in leg], options))
    return cuts


def _violated(
    usage: csr_array, platoons: Floats, firsts: NDArray[np.intp], ends: NDArray[np.intp], cap: int
) -> Iterator[Window]:
    """With P platoons in a window, only the cuts with q = floor(P) can be broken. Try each r."""
    widths = ends - firsts
    starts = np.concatenate([[0], np.cumsum(widths)])
    columns = np.arange(starts[-1]) + np.repeat(firsts - starts[:-1], widths)
    windows = csr_array((np.ones(len(columns)), columns, starts), (len(firsts), len(platoons)))
    inside = windows @ usage  # how much of each leg is in each window
    present = np.diff(inside.indptr)
    rows = np.repeat(np.arange(len(firsts)), present)
    absences = np.sort(2 * rows + (1 - inside.data).clip(0, 1)) - 2 * rows  # ascending within each window
    totals = np.concatenate([[0], np.cumsum(absences)])
    full, fraction = np.divmod(windows @ platoons, 1)
    best, counts = np.zeros(len(firsts)), np.zeros(len(firsts), int)
    for rest in range(1, min(cap, present.max(initial=0) + 1)):
        count = full.astype(int) * min(cap, len(rows)) + rest
        absent = totals[inside.indptr[:-1] + np.minimum(count, present)] - totals[inside.indptr[:-1]]
        violation = 1 - fraction - absent / rest - widths / 1000  # of equals, the narrowest is best
        better = (count <= present) & (violation > best)
        best[better], counts[better] = violation[better], count[better]
    found = best > LEAST_VIOLATION
    return map(Window, *(column[found].tolist() for column in (best, firsts, ends, counts)))
