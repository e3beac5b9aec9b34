"""Turns what users have (arrays, sparse matrices, DataFrames, paths) into data for a run.

Neither SciPy nor pandas is imported here: their objects are known by their methods.
"""

import csv
import io
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core

#: Anything that NumPy can make an array of, a SciPy sparse matrix, a DataFrame or a Series, or a file's path.
DataLike: TypeAlias = Any
#: What the rows or columns are called, if anything.
Labels: TypeAlias = tuple[Hashable, ...] | None
Solution: TypeAlias = NDArray[np.intp]

_ENTRY = np.dtype([("row", np.int32), ("column", np.int32), ("value", np.float64)])
_REAL_KINDS = "biuf"


@dataclass(frozen=True)
class File:
    """A path, or the content of a file with the name that messages give it."""

    name: str
    content: bytes | None = None

    def add_to(self, run: _core.Run, role: str) -> None:
        run.add_file(role, encoded(self.name), self.content)


@dataclass(frozen=True, eq=False)
class Array:
    """A copy of a matrix: its values row by row, or its entries if it is sparse."""

    name: str
    shape: tuple[int, int]
    numbers: NDArray[Any]
    rows: Labels = None
    columns: Labels = None

    def add_to(self, run: _core.Run, role: str) -> None:
        rows, columns = (
            None if labels is None else [encoded(str(label)) for label in labels]
            for labels in (self.rows, self.columns)
        )
        run.add_array(role, encoded(self.name), self.numbers, self.numbers.dtype == _ENTRY, *self.shape, rows, columns)


Data: TypeAlias = File | Array


def encoded(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} has a null character in it")
    return os.fsencode(text)


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo")


def solution_from(raw: bytes) -> Solution:
    return np.frombuffer(raw, np.int32).astype(np.intp)


def to_data(value: DataLike, name: str) -> Data:
    """One dimension makes a column, and so does a mapping, whose keys are then its rows' labels."""
    if isinstance(value, File | Array):
        return value
    if is_path(value):
        return File(os.fsdecode(value))
    if is_sparse(value):
        return _from_sparse(value.tocoo(), name)
    if isinstance(value, Mapping):
        return replace(_from_dense(list(value.values()), name), rows=tuple(value))
    if hasattr(value, "to_frame") and hasattr(value, "index"):
        return replace(_from_dense(_cells_of(value), name), rows=_labels_of(value.index))
    if hasattr(value, "columns") and hasattr(value, "index"):
        return _from_frame(value, name)
    return _from_dense(value, name)


def to_pairs(
    value: DataLike, name: str, sides: tuple[tuple[str, Labels], tuple[str, Labels]], by_name: bool = False
) -> Data | None:
    """Pairs or a mapping, in labels on a side that has them and else in indices. Each side comes with its noun.

    With `by_name` the instance has files, so the pairs are written as a file would have them.
    """
    if value is None or is_path(value):
        return None if value is None else to_data(value, name)
    if hasattr(value, "columns"):
        value = value.itertuples(index=False)
    try:
        pairs = [tuple(pair) for pair in (value.items() if hasattr(value, "items") else value)]
    except TypeError:
        pairs = [()]
    if any(len(pair) != 2 for pair in pairs):
        raise ValueError(f"{name}: give pairs of {sides[0][0]} and {sides[1][0]}")
    if not pairs:
        return None
    if by_name:
        sheet = io.StringIO()
        csv.writer(sheet).writerows([[noun for noun, _ in sides], *pairs])
        return File(name, sheet.getvalue().encode())
    columns = [_indices(column, name, *side) for column, side in zip(zip(*pairs, strict=True), sides, strict=True)]
    return _from_dense(np.transpose(columns), name)


def _indices(given: tuple[Any, ...], name: str, noun: str, labels: Labels) -> list[Any]:
    if labels is None:
        if -1 in given:
            raise ValueError(f"{name}: a {noun}'s index counts from 0, and cannot be -1")
        return list(given)
    index_of = {label: index for index, label in enumerate(labels)}
    for label in given:
        if label not in index_of:
            known = ", ".join(f'"{other}"' for other in labels[:12])
            more = f" and {len(labels) - 12} more" if len(labels) > 12 else ""
            raise ValueError(f'{name}: no {noun} is called "{label}"; they are {known}{more}')
    return [index_of[label] for label in given]


def _real(value: DataLike, name: str) -> NDArray[np.float64]:
    try:
        array = np.asanyarray(value)
        if array.dtype.kind not in _REAL_KINDS + "O":
            raise TypeError(f"its type is {array.dtype}")
        numbers = np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name}: it must be an array of real numbers ({error})") from None
    if hasattr(array, "mask"):
        numbers[array.mask] = np.nan
    return numbers


def _from_dense(value: DataLike, name: str) -> Array:
    numbers = _real(value, name)
    if numbers.ndim not in (1, 2):
        raise ValueError(f"{name}: it has {numbers.ndim} dimensions, but must be a matrix or a list of numbers")
    return Array(name, (len(numbers), numbers.shape[1] if numbers.ndim == 2 else 1), numbers)


def _from_sparse(matrix: Any, name: str) -> Array:
    if len(matrix.shape) != 2 or max(matrix.shape) >= 2**31:
        raise ValueError(f"{name}: a sparse matrix cannot have the shape {matrix.shape}")
    entries = np.empty(len(matrix.data), _ENTRY)
    entries["row"], entries["column"], entries["value"] = matrix.row, matrix.col, _real(matrix.data, name)
    return Array(name, matrix.shape, entries)


def _labels_of(axis: Any) -> Labels:
    """pandas numbers an axis that has no labels."""
    is_default = type(axis).__name__ == "RangeIndex" and axis.start == 0 and axis.step == 1
    return None if is_default else tuple(axis.tolist())


def _cells_of(table: Any) -> NDArray[Any]:
    """With NaN for each of pandas' kinds of missing value."""
    cells = table.to_numpy()
    return np.where(table.isna(), np.nan, cells) if cells.dtype == object else np.asarray(cells)


def _from_frame(frame: Any, name: str) -> Data:
    rows, columns = _labels_of(frame.index), _labels_of(frame.columns)
    if any(isinstance(cell, str) for cell in frame.head(1).to_numpy(dtype=object).flat):
        # A column of words, as in a list of from, to and flow, makes it a sheet for the reader of files.
        is_matrix = rows is not None and not all(isinstance(label, int) for label in rows)
        return File(name, frame.to_csv(index=is_matrix, header=columns is not None, na_rep="NaN").encode())
    return replace(_from_dense(_cells_of(frame), name), rows=rows, columns=columns)
