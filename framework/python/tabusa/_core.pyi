"""The compiled module: the C API of tabusa/tabusa.h. Solutions cross as the bytes of 32-bit integers."""

from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

def version() -> str: ...

class Run:
    def set(self, option: str, value: bytes, /) -> None: ...
    def add_file(self, role: str, name: bytes, content: bytes | None, /) -> None: ...
    def add_array(
        self,
        role: str,
        name: bytes,
        values_or_entries: NDArray[Any],
        is_sparse: bool,
        rows: int,
        columns: int,
        row_names: list[bytes] | None,
        column_names: list[bytes] | None,
        /,
    ) -> None: ...
    def add_component(self, kind: str, name: str, adapter: object, /) -> None: ...
    def solve(
        self,
        on_progress: Callable[[float, int, float, float, bytes | None], None],
        on_log: Callable[[int, str], None],
        least_level: int,
        /,
    ) -> str: ...
    def draw(self) -> str: ...
    def cancel(self) -> None: ...
    def take_exception(self) -> BaseException | None: ...
    def result(self) -> tuple[str, int, list[tuple[float, int, float, float, str]]] | None: ...
