"""Run notebooks top to bottom and store their outputs, stamped, with nothing that needs a live kernel."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from platoon.course.workspace.saved_explorers import WIDGET
from platoon.course.workspace.stamps import stamp
from platoon.course.workspace.working_copy import chapter, notebooks


def refresh(path: Path) -> None:
    """Rewrite the notebook's outputs and stamps. If a cell fails, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=60, record_timing=False, coalesce_streams=True).execute(cwd=path.parent)
    notebook.metadata.pop("widgets", None)
    notebook.metadata["language_info"] = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)
    stamp(notebook, chapter(path))
    nbformat.write(notebook, path)


def main(names: list[str]) -> None:
    paths = [Path(name) for name in names] or notebooks()
    if missing := [path for path in paths if not path.is_file()]:
        sys.exit(f"No such notebook: {missing[0]}. Give its path from the top of the repository.")
    for path in paths:
        refresh(path)
        print(f"Refreshed {path.name}")


if __name__ == "__main__":
    main(sys.argv[1:])
