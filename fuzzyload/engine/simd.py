"""Machine operations that numba has no Python spelling for.

They are written as LLVM vector code, which becomes whatever instructions the processor has.
Their docstrings are all that a reader of the engine needs.
"""

from collections.abc import Iterator
from typing import Any

from llvmlite import binding, ir
from numba import config, types
from numba.core import cgutils
from numba.extending import intrinsic

BLOCK = 64  # values compared at once: one for each bit of a word

# Row b, of eight, starts with the positions of the set bits of the byte b.
BIT_POSITIONS = b"".join(
    bytes(sorted(range(8), key=lambda bit: not byte >> bit & 1)) for byte in range(256)
)


class _Span:
    """`lanes` elements of a contiguous array, from flat position `start`, as one vector."""

    def __init__(
        self, context: Any, builder: Any, kind: Any, array: Any, start: Any, lanes: int
    ) -> None:
        data = context.make_array(kind)(context, builder, array).data
        self.builder = builder
        self.type = ir.VectorType(context.get_data_type(kind.dtype), lanes)
        first = builder.gep(data, [start], source_etype=self.type.element)
        self.pointer = builder.bitcast(first, self.type.as_pointer())

    def load(self) -> Any:
        return self.builder.load(self.pointer, typ=self.type, align=1)

    def store(self, vector: Any) -> None:
        self.builder.store(vector, self.pointer, align=1)


def _repeated(builder: Any, value: Any, vector: Any) -> Any:
    """A vector with `value` in every lane."""
    int32 = ir.IntType(32)
    blank = ir.Constant(vector, None)
    first = builder.insert_element(blank, builder.trunc(value, vector.element), int32(0))
    always_lane_0 = ir.Constant(ir.VectorType(int32, vector.count), None)
    return builder.shuffle_vector(first, blank, always_lane_0)


def _comparison(operator: str) -> Any:
    """A function (values, other, start) that compares 64 values at once, and returns a word.

    Bit k says whether `values[start + k] operator other[start + k]`. `other` may also be one
    number, to compare all 64 with.
    """

    @intrinsic
    def compare(_: Any, values: Any, other: Any, start: Any) -> Any:
        is_array = isinstance(other, types.Array)

        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            def load(k: int) -> Any:
                return _Span(context, builder, signature.args[k], args[k], args[2], BLOCK).load()

            left = load(0)
            right = load(1) if is_array else _repeated(builder, args[1], left.type)
            return builder.bitcast(builder.icmp_signed(operator, left, right), ir.IntType(BLOCK))

        return types.uint64(values, other if is_array else types.int64, types.intp), emit

    return compare


mismatches = _comparison("!=")
at_least = _comparison(">=")
at_most = _comparison("<=")


@intrinsic
def count_bits(_: Any, word: Any) -> Any:
    """How many bits of the word are set."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.ctpop(args[0])

    return types.int64(types.uint64), emit


@intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    """The position of the word's lowest set bit."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        never_zero = ir.IntType(1)(1)
        return builder.cttz(args[0], never_zero)

    return types.int64(types.uint64), emit


@intrinsic
def list_bits(_: Any, target: Any, start: Any, word: Any, offset: Any) -> Any:
    """Write offset + k, for each set bit k of the word, from target[start] on.

    The rest of the 64 places from `start` are spoilt.
    """

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        array, place, bits, first = args
        pieces = (
            _by_compress(builder, bits) if can_compress() else _by_table(context, builder, bits)
        )
        for positions, found, base in pieces:
            span = _Span(context, builder, target, array, place, positions.type.count)
            offsets = _repeated(builder, builder.add(first, first.type(base)), span.type)
            span.store(builder.add(builder.zext(positions, span.type), offsets))
            place = builder.add(place, found)

    return types.void(target, types.intp, types.uint64, types.int64), emit


def can_compress() -> bool:
    """Whether the processor that numba compiles for has AVX-512's compress instruction."""
    if config.CPU_FEATURES is not None:  # NUMBA_CPU_NAME=generic sets it too
        return "+avx512vbmi2" in config.CPU_FEATURES
    try:
        return bool(config.ENABLE_AVX and binding.get_host_cpu_features().get("avx512vbmi2"))
    except RuntimeError:  # LLVM cannot tell on every platform
        return False


def _by_compress(builder: Any, word: Any) -> Iterator[tuple[Any, Any, int]]:
    """The set bits' positions, by the one instruction that AVX-512 has for it."""
    lanes = ir.VectorType(ir.IntType(8), BLOCK)
    flags = ir.VectorType(ir.IntType(1), BLOCK)
    compress = cgutils.get_or_insert_function(
        builder.module,
        ir.FunctionType(lanes, [lanes, lanes, flags]),
        "llvm.x86.avx512.mask.compress.v64i8",
    )
    every = ir.Constant(lanes, list(range(BLOCK)))
    positions = builder.call(compress, [every, every, builder.bitcast(word, flags)])
    yield positions, builder.ctpop(word), 0


def _by_table(context: Any, builder: Any, word: Any) -> Iterator[tuple[Any, Any, int]]:
    """The same on any processor, by looking up one byte at a time."""
    table = context.insert_const_bytes(builder.module, BIT_POSITIONS, "bit_positions")
    row = ir.VectorType(ir.IntType(8), 8)
    rows = builder.bitcast(table, row.as_pointer())
    for shift in range(0, BLOCK, 8):
        byte = builder.and_(builder.lshr(word, word.type(shift)), word.type(255))
        pointer = builder.gep(rows, [byte], source_etype=row)
        yield builder.load(pointer, typ=row, align=1), builder.ctpop(byte), shift


@intrinsic
def shift_row(_: Any, totals: Any, source: Any, target: Any, table: Any, row: Any) -> Any:
    """totals[source] -= table[row]; totals[target] += table[row], for rows of four numbers."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        def row_of(kind: Any, array: Any, index: Any) -> _Span:
            return _Span(context, builder, kind, array, builder.mul(index, index.type(4)), 4)

        amounts = row_of(table, args[3], args[4]).load()
        for index, change in ((args[1], builder.sub), (args[2], builder.add)):
            span = row_of(totals, args[0], index)
            span.store(change(span.load(), amounts))

    return types.void(totals, types.intp, types.intp, table, types.intp), emit
