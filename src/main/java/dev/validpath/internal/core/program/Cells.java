package dev.validpath.internal.core.program;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Constant;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.Hierarchy;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Operand;
import dev.validpath.internal.core.ir.ValueKind;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Made-up fields for the first elements of an array, for the number in a box, and for the name and
 * ordinal of an enum constant.
 */
public final class Cells {
  private static final int MAX_INDEX = 15;
  private static final Map<ValueKind, String> TYPES =
      Map.of(ValueKind.INT, "I", ValueKind.LONG, "J", ValueKind.REFERENCE, Descriptors.OBJECT);

  private final Map<ValueKind, List<Field>> elements = new EnumMap<>(ValueKind.class);
  private final Map<ValueKind, Field> boxed = new EnumMap<>(ValueKind.class);

  private final List<Field> ofEnum;

  Cells(Hierarchy hierarchy) {
    JavaClass owner =
        new JavaClass(hierarchy, "[", JavaClass.Origin.GENERATED, 0, JavaClass.OBJECT, List.of());
    ofEnum =
        List.of(
            owner.declareField("name", "Ljava/lang/String;", Opcodes.ACC_FINAL, null),
            owner.declareField("ordinal", "I", Opcodes.ACC_FINAL, null));
    TYPES.forEach(
        (kind, type) -> {
          elements.put(
              kind,
              IntStream.rangeClosed(0, MAX_INDEX)
                  .mapToObj(index -> owner.declareField("[" + index + "]", type, 0, null))
                  .toList());
          boxed.put(kind, owner.declareField("value", type, Opcodes.ACC_FINAL, null));
        });
  }

  public static boolean isElement(Field field) {
    return field.name().charAt(0) == '[';
  }

  public static boolean isCell(Field field) {
    return field.owner().name().charAt(0) == '[';
  }

  /** Null unless the index is a small constant. */
  public @Nullable Field element(ValueKind kind, Operand index) {
    List<Field> fields = elements.get(kind);
    return fields != null
            && index instanceof Constant known
            && known.number() >= 0
            && known.number() <= MAX_INDEX
        ? fields.get((int) known.number())
        : null;
  }

  public Field boxed(ValueKind kind) {
    return requireNonNull(boxed.get(kind));
  }

  /**
   * The name and the ordinal, which is the order in which {@code Enum}'s constructor takes them.
   */
  public List<Field> ofEnum() {
    return ofEnum;
  }
}
