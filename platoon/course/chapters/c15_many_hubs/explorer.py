"""Notebook 15: run the clock on the made-up network, with greedy's schedule beside the best."""

from collections.abc import Collection
from functools import lru_cache, partial
from itertools import pairwise

from platoon.course.drawing import svg
from platoon.course.drawing.captions import dollars, trucks
from platoon.course.widgets.controls import Controls, are_whole_numbers, count, play, state
from platoon.course.widgets.explorer import Explorer
from platoon.course.widgets.parts import Move
from platoon.model.fleet import PAPER_SAVINGS
from platoon.network import NetworkGame, Schedule, Trip, best_schedule, greedy_schedule, made_up

from .journeys import Scene, doing, earned_so_far, path
from .replay import Replay

# Each truck's kind, route and ready time.
FLEET = (
    ("electric", "Bex Cray Esk Garth Jura", 0),
    ("fuel", "Bex Cray Esk Garth", 0),
    ("fuel", "Arl Cray Esk Garth Jura", 0),
    ("electric", "Arl Cray", 2),
    ("fuel", "Dun Esk Garth Holt", 1),
    ("fuel", "Ince Garth Jura Keld", 3),
    ("electric", "Holt Garth Jura Lyn", 4),
    ("fuel", "Jura Keld", 8),
)
SLACK, COST, END = 2, 2, 12


def network(game: NetworkGame | Schedule | None = None) -> Explorer:
    """Run the clock on a road network. With no argument: where does greed go wrong on the course's own?

    Parameters
    ----------
    game : a NetworkGame, as from `read_network`. It is searched for about 5 seconds, and past 50 trucks only
        until the gap is 5%. For a longer search, pass the Schedule from `best_schedule` instead

    Returns
    -------
    The explorer of notebook 15.

    Example
    -------
    >>> network().send({"type": "restore", "settings": {"clock": 1, "follow": 3}})["caption"][:45]
    'At tick 1, truck 3 waits at Arl under greedy.'
    """
    if game is not None:
        return _on_own_network(game)
    return Explorer(
        draw,
        None,
        _on_move,
        clock=play("Clock (ticks)", 0, 0, END),
        follow=count("Follow truck", 1, 1, len(FLEET)),
        ready=state("The ready times", [ready for *_, ready in FLEET], _are_ready_times),
    )


def _on_own_network(game: NetworkGame | Schedule) -> Explorer:
    if not isinstance(game, NetworkGame | Schedule):
        raise ValueError(f"explore.network takes a NetworkGame or a Schedule, not a {type(game).__name__}")
    replay = Replay(game) if isinstance(game, Schedule) else Replay.of(game)

    def draw_replay(clock: int, follow: int) -> svg.Picture:
        if clock:
            return replay.at(clock, follow)
        return replay.whole_day(replay.outcome, follow)

    return Explorer(
        draw_replay,
        clock=play("Clock (ticks)", 0, 0, replay.end, replay.seconds_a_tick),
        follow=count("Follow truck", 1, 1, len(replay.schedule.departures)),
    )


def _trips(ready: tuple[int, ...]) -> list[Trip]:
    return [
        Trip(PAPER_SAVINGS[kind], route.split(), tick, SLACK, COST)
        for (kind, route, _), tick in zip(FLEET, ready, strict=True)
    ]


def _latest(truck: int) -> int:
    """The last ready time from which it is sure to arrive before the clock runs out."""
    route = FLEET[truck - 1][1].split()
    return END - SLACK - sum(made_up.ROADS[road][1] for road in pairwise(route))


def _are_ready_times(ready: list[int], _: Controls) -> bool:
    return are_whole_numbers(ready, len(FLEET), 0, END) and all(
        t <= _latest(i) for i, t in enumerate(ready, 1)
    )


def _on_move(controls: Controls, move: Move) -> None:
    (_, what, *number), follow = move.part.split(), controls["follow"].value
    if what == "truck":
        controls["follow"].value = int(number[0])
    elif what == "clock":
        controls["clock"].value = move.along(0, controls["clock"].value, 0, END)
    else:
        ready = list(controls["ready"].value)
        ready[follow - 1] = move.along(0, ready[follow - 1], 0, _latest(follow))
        controls["ready"].value = ready


@lru_cache(256)
def _schedules(ready: tuple[int, ...]) -> tuple[Schedule, Schedule]:
    game = NetworkGame(made_up.ROADS, _trips(ready), max_size=4)
    return greedy_schedule(game), best_schedule(game)


def draw(clock: int, follow: int, ready: list[int]) -> svg.Picture:
    (greedy, best), kinds = _schedules(tuple(ready)), tuple(kind for kind, *_ in FLEET)
    scenes = Scene("Greedy", greedy, kinds, clock, follow), Scene("Best", best, kinds, clock, follow)
    if clock >= max(path(plan, i)[-1][0] for plan in (greedy, best) for i in plan.departures):
        caption = f"All have arrived. Greedy earns {dollars(greedy.benefit)}"
        if loss := best.benefit - greedy.benefit:
            caption += f" and the best {dollars(best.benefit)}. Where did greed lose {dollars(loss)}?"
            caption += (
                " Click a truck to follow it, and drag it along its diagram to change when it is ready."
            )
        else:
            caption += ", and so does the best. With these ready times, greed loses nothing!"
    elif clock:
        one, other = (doing(plan, follow, clock, _numbered) for plan in (greedy, best))
        news = f"{one} in both schedules" if one == other else f"{one} under greedy. In the best it {other}"
        caption = f"At tick {clock}, truck {follow} {news}. Green is a platoon, and red is waiting."
    else:
        caption = (
            f"Where does greed go wrong? Press Play. Under each map is truck {follow}'s route against "
            "time, dashed as if it never waited. Click another truck to follow it."
        )
    return svg.panels(caption, *(svg.Panel(partial(_panel, s), stacked=400) for s in scenes), height=380)


def _numbered(numbers: Collection[int]) -> str:
    return trucks(numbers).lower()


def _panel(scene: Scene, width: float, height: float) -> str:
    title = f"{scene.name}: {dollars(earned_so_far(scene.schedule, scene.clock))} so far"
    drawn = [
        svg.text(12, 22, title, 16, font_weight="bold"),
        svg.text(width - 12, 22, "a made-up network", 13, "end", svg.GREY, font_style="italic"),
        scene.map(made_up.PLACES, (30, 53, width - 60, 133)),
        scene.diagram(END, _latest(scene.follow), (54, 222, width - 76, height - 268)),
    ]
    return "".join(drawn)
