"""The `platoon` command: the workspace's subcommands, and those that need the chapters."""

import sys

from .chapters.sheets_command import add_sheets_command
from .workspace import command

EXTRA: tuple[command.AddCommand, ...] = (add_sheets_command,)


def main(arguments: list[str] | None = None) -> int:
    """Run the command.

    Parameters
    ----------
    arguments
        The words after `platoon`. By default, those of the command line.

    Returns
    -------
    The exit status.

    Example
    -------
    >>> main(["progress", "no such folder"])
    1
    """
    return command.main(arguments, EXTRA)


if __name__ == "__main__":
    sys.exit(main())
