package dev.validpath.internal.check.paths;

import dev.validpath.internal.core.ir.Effect;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** Acts out the filling and copying of short arrays of objects, one element at a time. */
final class ArrayWrites {
  private static final int MAX_ELEMENTS = 12;

  private ArrayWrites() {}

  /** Finishes the call, unless it is of another kind or its range is not known. */
  static boolean actOut(Invocation call) {
    if (call.executor().goal().proves()) {
      return false;
    }
    List<Value> given = call.arguments();
    return (call.effects().has(Effect.FILLS_ARRAY) && given.size() == 2 && fill(call))
        || (call.effects().has(Effect.COPIES_ARRAY) && given.size() == 5 && copy(call));
  }

  private static boolean fill(Invocation call) {
    Symbol array = call.argument(0).symbol();
    long length = lengthOf(call, array);
    if (length < 0) {
      return false;
    }
    write(call, array, 0, Collections.nCopies((int) length, call.argument(1)));
    return true;
  }

  private static boolean copy(Invocation call) {
    Symbol source = call.argument(0).symbol();
    Symbol target = call.argument(2).symbol();
    long from = exactly(call.argument(1));
    long to = exactly(call.argument(3));
    long count = exactly(call.argument(4));
    if (from < 0
        || to < 0
        || count < 0
        || from + count > lengthOf(call, source)
        || to + count > lengthOf(call, target)) {
      return false;
    }
    Executor executor = call.executor();
    // All are read first, since the two ranges may overlap.
    write(
        call,
        target,
        to,
        LongStream.range(from, from + count)
            .mapToObj(
                i ->
                    executor
                        .storage()
                        .readElement(source, executor.symbols().number(i), ValueKind.REFERENCE))
            .toList());
    return true;
  }

  private static void write(Invocation call, Symbol array, long start, List<Value> elements) {
    Executor executor = call.executor();
    for (int i = 0; i < elements.size(); i++) {
      executor.storage().writeElement(array, executor.symbols().number(start + i), elements.get(i));
    }
    call.finish();
  }

  /** Negative unless it is a short array of objects whose length is known. */
  private static long lengthOf(Invocation call, Symbol array) {
    String type = array.declaredType;
    if (type == null
        || !type.startsWith("[")
        || ValueKind.of(type.substring(1)) != ValueKind.REFERENCE) {
      return -1;
    }
    long length = exactly(call.executor().storage().length(array));
    return length > MAX_ELEMENTS ? -1 : length;
  }

  private static long exactly(Value number) {
    return number.symbol().isSingle() ? number.symbol().low() : -1;
  }
}
