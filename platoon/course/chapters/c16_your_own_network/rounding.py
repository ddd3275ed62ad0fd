"""The ticks at which a truck may set off, as `read_network` rounds them."""


def window(ready: int, slack: int, tick: int) -> tuple[int, int]:
    """The first and the last, in minutes after midnight.

    >>> window(392, 25, 10), window(392, 5, 10)
    ((400, 410), (400, 400))
    """
    first = -(-ready // tick) * tick
    return first, max(first, (ready + slack) // tick * tick)


def time_of_day(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def minutes_of(time: str) -> int:
    """The minutes after midnight of a time such as "06:32"."""
    hours, minutes = time.split(":")
    return 60 * int(hours) + int(minutes)
