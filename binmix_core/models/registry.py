"""Every model by id, in the order that lists show them."""

from types import MappingProxyType

from binmix_core.errors import BinmixError
from binmix_core.models import (
    corresponding_states,
    general,
    mixing_rules,
    over_temperature,
    surface_tension,
    viscosity,
)
from binmix_core.models.model import Automatic, Model

_FAMILIES = (general, viscosity, surface_tension, corresponding_states, mixing_rules, over_temperature)

MODELS: MappingProxyType[str, Model | Automatic] = MappingProxyType(
    {model.id: model for family in _FAMILIES for model in family.MODELS}
)
DEFAULT_MODEL = "redlich-kister"
DEFAULT_SURFACE = "redlich-kister-t"


def find_model(model_id: str) -> Model | Automatic:
    if model_id not in MODELS:
        raise BinmixError(f"There is no model {model_id!r}. The models are: {', '.join(MODELS)}.")
    return MODELS[model_id]


def model_ids(quantity_id: str, *, over_temperature: bool = False) -> list[str]:
    """The models meant for a quantity; a series may still lack something that one of them needs."""
    return [
        model.id
        for model in MODELS.values()
        if model.over_temperature == over_temperature and quantity_id in (model.quantities or (quantity_id,))
    ]
