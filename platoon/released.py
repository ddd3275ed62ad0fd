"""The module paths of earlier releases, which keep working: `from platoon.fleet import Fleet`."""

import sys
from importlib.machinery import ModuleSpec
from types import CodeType, ModuleType

# old module: the modules that now hold its names. `platoon.sharing` exports `least_core` itself.
MOVED = {
    "algorithm": ["forming.algorithm"],
    "allocation": ["sharing.allocation"],
    "baselines": ["sharing.baselines"],
    "cli": ["course.command"],
    "closed_form": ["sharing.least_core_formula"],
    "counting": ["forming.counting"],
    "fairness": ["sharing.shapley", "sharing.nucleolus"],
    "feasibility": ["model.feasibility"],
    "fleet": ["model.fleet"],
    "formation": ["forming.formation"],
    "game": ["model.game"],
    "lexicographic": ["games.nucleolus"],
    "lp": ["sharing.least_core_lp"],
    "plan": ["files.plan"],
    "roster": ["files.roster"],
    "search": ["sharing.most_stable"],
    "sheets": ["files.sheets"],
    "stability": ["sharing.blocking"],
    "structures": ["forming.listing"],
    "table_game": ["games.table"],
    "teaching.exercises": ["course.chapters.checking"],
    "teaching.proofs": ["course.prover"],
    "timetable": ["sharing.certificate"],
    "views.road": ["course.drawing.road"],
    "views.tables": ["course.drawing.tables"],
    "wages": ["sharing.least_core_search"],
}


class _OldPaths:
    """Finds and loads an old path as a module that imports everything from the new ones."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        found = package == __package__ and module in MOVED
        return ModuleSpec(name, self) if found else None  # type: ignore[arg-type]  # importlib.abc is slow to load

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        exec(self.get_code(module.__name__), vars(module))

    def get_code(self, name: str) -> CodeType:
        homes = MOVED[name.partition(".")[2]]
        lines = [f"from {__package__}.{home} import *" for home in homes]
        if homes == MOVED["cli"]:
            lines.append("if __name__ == '__main__': raise SystemExit(main())")
        return compile("\n".join(lines), name, "exec")


sys.meta_path.append(_OldPaths())
