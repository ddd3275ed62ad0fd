"""The book runs the cells above an answer again after a reload, and must reach the same state."""

from tools.live.chapter import Cell, Chapter


def test_what_a_readers_print_changes_is_changed_again():
    cells = [Cell("a", "x = [1, 2, 3]"), Cell("b", "print(x.pop())", edited=True), Cell("c", "x")]
    assert Chapter().value(cells) == [1, 2]


def test_the_courses_own_prints_are_left_out():
    cells = [Cell("a", "x = [1, 2, 3]"), Cell("b", "print(x.pop())"), Cell("c", "x")]
    assert Chapter().value(cells) == [1, 2, 3]
