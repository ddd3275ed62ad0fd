"""What each colour of a picture becomes on a dark page."""

import re
from collections.abc import Container
from colorsys import hls_to_rgb, rgb_to_hls
from functools import cache

CARD = "platoon-card"  # the class of every picture


def style(markup: str, unchanged: Container[str]) -> str:
    """A style sheet that gives each colour in the markup its dark twin, wherever the page is dark."""
    used = sorted(set(re.findall(r' (fill|stroke)="(white|#[0-9A-Fa-f]{6})"', markup)))
    rules = [
        f'.{CARD} [{paint}="{colour}"]{{{paint}:light-dark({colour},{dark(colour)})}}'
        for paint, colour in used
        if colour not in unchanged
    ]
    return f"<style>.{CARD}:root{{color-scheme:light dark}}{''.join(rules)}</style>"


@cache
def dark(colour: str) -> str:
    """The same hue, with light and shade exchanged.

    >>> dark("white"), dark("#1F2933")
    ('#1C1C1C', '#BFCCD8')
    """
    channels = bytes.fromhex("FFFFFF" if colour == "white" else colour[1:])
    hue, lightness, saturation = rgb_to_hls(*(channel / 255 for channel in channels))
    twin = hls_to_rgb(hue, 0.93 - 0.82 * lightness, min(saturation, 0.6))
    return "#" + bytes(round(255 * channel) for channel in twin).hex().upper()
