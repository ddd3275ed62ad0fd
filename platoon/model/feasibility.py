"""Lemma 1: when N trucks can be split into platoons of 2 to M."""

from ..exact import whole


def platoon_counts(trucks: int, max_size: int) -> range:
    """Every feasible number of platoons, ceil(N/M) to floor(N/2): condition (3).

    Parameters
    ----------
    trucks, max_size : N and M

    Returns
    -------
    A range, which is empty if no split is feasible.

    Example
    -------
    >>> list(platoon_counts(9, 4)), list(platoon_counts(9, 2))
    ([3, 4], [])
    """
    trucks, max_size = whole(trucks, "trucks", 2), whole(max_size, "max_size", 2)
    return range((trucks + max_size - 1) // max_size, trucks // 2 + 1)


def construct_sizes(trucks: int, max_size: int, platoons: int) -> tuple[int, ...]:
    """The sizes that the proof of Lemma 1 builds: start from pairs, then fill one platoon at a time.

    Parameters
    ----------
    trucks, max_size, platoons : N, M and a feasible P

    Returns
    -------
    The P sizes, largest first.

    Example
    -------
    >>> construct_sizes(9, 4, 3)
    (4, 3, 2)
    """
    counts = platoon_counts(trucks, max_size)
    if whole(platoons, "platoons", 1) < counts.start:
        raise ValueError(f"P = {platoons} gives {platoons * max_size} seats, too few for {trucks} trucks")
    if platoons >= counts.stop:
        raise ValueError(f"P = {platoons} needs at least {2 * platoons} trucks, and there are {trucks}")
    sizes, unseated = [], trucks - 2 * platoons
    for _ in range(platoons):
        joining = min(max_size - 2, unseated)
        sizes.append(2 + joining)
        unseated -= joining
    return tuple(sizes)
