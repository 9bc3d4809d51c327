"""Whether each further Redlich–Kister term earns its place."""

from collections.abc import Sequence
from dataclasses import dataclass

from binmix_core.fitting.result import Fit


@dataclass(frozen=True)
class OrderStep:
    fit: Fit
    f_statistic: float | None  # against one term fewer
    p_value: float | None


def scan_orders(fits: Sequence[Fit]) -> list[OrderStep]:
    """`fits` are of consecutive orders, the lowest first."""
    from scipy.special import fdtrc

    steps = []
    for previous, fit in zip([None, *fits], fits, strict=False):
        spare = fit.n - fit.k
        if previous is None or not spare or fit.is_exact:
            steps.append(OrderStep(fit, None, None))
            continue
        statistic = max(previous.sse - fit.sse, 0.0) / (fit.sse / spare)
        steps.append(OrderStep(fit, statistic, float(fdtrc(1, spare, statistic))))
    return steps
