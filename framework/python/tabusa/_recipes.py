"""Turns Python values into the text of options and recipes."""

import json
import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np


def as_text(value: object) -> str:
    """As it would be typed after an option of the command."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def as_yaml(value: object, name_of: Callable[[object], str]) -> str:
    """`name_of` gives the name of a component that stands in the recipe, and refuses any other object."""

    def plain(part: Any) -> Any:
        if isinstance(part, np.generic | np.ndarray):
            part = part.tolist()
        if isinstance(part, Mapping):
            return {plain(key): plain(inner) for key, inner in part.items()}
        if isinstance(part, list | tuple):
            return [plain(inner) for inner in part]
        if isinstance(part, os.PathLike):
            return os.fsdecode(part)
        return part if part is None or isinstance(part, str | int | float) else name_of(part)

    return json.dumps(plain(value), ensure_ascii=False)
