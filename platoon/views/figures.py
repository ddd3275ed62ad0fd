"""The paper's Figures 1 to 4."""

from platoon.course.drawing.charts import (
    Chart,
    benefit_levels,
    index_by_benefit,
    index_by_scheme,
    index_by_subsidy,
)

__all__ = ["Chart", "benefit_levels", "index_by_benefit", "index_by_scheme", "index_by_subsidy"]
