"""Pictures, tables and explorers. They draw what the rest of the package computes."""

from platoon.course.chapters.c09_the_price_of_an_empty_seat.pictures import sawtooth
from platoon.course.chapters.catalogue import pictures
from platoon.course.drawing.network_map import network_map
from platoon.course.drawing.road import convoys
from platoon.course.drawing.tables import table
from platoon.course.drawing.timetable import timetable

from . import explore

__all__ = ["convoys", "explore", "network_map", "pictures", "sawtooth", "table", "timetable"]
