"""Five machine operations that numba has no Python spelling for.

They are written as portable LLVM vector code, which becomes whatever instructions the processor
has. Their docstrings are all that a reader of the engine needs.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

BLOCK = 64  # products compared at once: one for each bit of a word

# Row b lists the positions of the set bits of the byte b.
BIT_POSITIONS = np.array(
    [sorted(range(8), key=lambda bit: not byte >> bit & 1) for byte in range(256)], dtype=np.uint32
)


def _vector(context: Any, builder: Any, kind: Any, array: Any, start: Any, lanes: int) -> Any:
    """A pointer to `lanes` elements of a contiguous array, from flat position `start`."""
    data = context.make_array(kind)(context, builder, array).data
    vector = ir.VectorType(context.get_data_type(kind.dtype), lanes)
    return builder.bitcast(builder.gep(data, [start]), vector.as_pointer())


def _repeated(builder: Any, value: Any, vector: Any) -> Any:
    """A vector with `value` in every lane."""
    blank, int32 = ir.Constant(vector, None), ir.IntType(32)
    first = builder.insert_element(blank, builder.trunc(value, vector.element), int32(0))
    return builder.shuffle_vector(first, blank, ir.Constant(ir.VectorType(int32, vector.count), None))


@intrinsic
def mismatches(_: Any, plan: Any, other: Any, start: Any) -> Any:
    """A word whose bit k is set if plan[start + k] != other[start + k].

    `other` may also be one number, to compare all 64 with.
    """
    is_array = isinstance(other, types.Array)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        def load(k: int) -> Any:
            pointer = _vector(context, builder, signature.args[k], args[k], args[2], BLOCK)
            return builder.load(pointer, align=1)

        left = load(0)
        right = load(1) if is_array else _repeated(builder, args[1], left.type)
        return builder.bitcast(builder.icmp_unsigned("!=", left, right), ir.IntType(BLOCK))

    return types.uint64(plan, other if is_array else types.int64, types.intp), emit


@intrinsic
def count_bits(_: Any, word: Any) -> Any:
    """How many bits of the word are set."""
    return types.int64(types.uint64), lambda _, builder, __, args: builder.ctpop(args[0])


@intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    """The position of the word's lowest set bit."""
    never_zero = ir.IntType(1)(1)
    return types.int64(types.uint64), lambda _, builder, __, args: builder.cttz(args[0], never_zero)


@intrinsic
def write_eight(_: Any, target: Any, start: Any, table: Any, row: Any, offset: Any) -> Any:
    """target[start : start + 8] = table[row] + offset"""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        first = builder.mul(args[3], args[3].type(8))
        values = builder.load(_vector(context, builder, table, args[2], first, 8), align=1)
        values = builder.add(values, _repeated(builder, args[4], values.type))
        builder.store(values, _vector(context, builder, target, args[0], args[1], 8), align=1)

    return types.void(target, types.intp, table, types.intp, types.int64), emit


@intrinsic
def shift_row(_: Any, totals: Any, source: Any, target: Any, table: Any, row: Any) -> Any:
    """totals[source] -= table[row]; totals[target] += table[row], for rows of four numbers."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        def row_of(kind: Any, array: Any, index: Any) -> Any:
            return _vector(context, builder, kind, array, builder.mul(index, index.type(4)), 4)

        amounts = builder.load(row_of(table, args[3], args[4]), align=8)
        for index, change in ((args[1], builder.sub), (args[2], builder.add)):
            pointer = row_of(totals, args[0], index)
            builder.store(change(builder.load(pointer, align=8), amounts), pointer, align=8)

    return types.void(totals, types.intp, types.intp, table, types.intp), emit
