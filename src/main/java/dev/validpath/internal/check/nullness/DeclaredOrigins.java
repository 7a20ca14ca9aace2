package dev.validpath.internal.check.nullness;

import dev.validpath.internal.core.analysis.NullKind;
import dev.validpath.internal.core.analysis.NullSources;
import dev.validpath.internal.core.analysis.NullableElements;
import dev.validpath.internal.core.analysis.NullnessProblem;
import dev.validpath.internal.core.ir.Field;
import dev.validpath.internal.core.ir.JavaClass;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.ValueKind;
import dev.validpath.internal.core.library.Annotations;
import dev.validpath.internal.core.library.Declarations;
import dev.validpath.internal.core.library.Nullness;
import dev.validpath.internal.core.places.Tracking;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The origins of null for code that declares its contracts: literals, declarations and models. A
 * test against null is none.
 */
final class DeclaredOrigins implements NullSources {
  private static final Set<NullKind> KINDS =
      EnumSet.of(
          NullKind.EXPLICIT, NullKind.OFTEN_RETURNED, NullKind.FIELD_STATE, NullKind.RETURNED);

  private final Map<List<Object>, Boolean> boundaries = new ConcurrentHashMap<>();

  Tracking tracking() {
    Map<Field, Boolean> known = new ConcurrentHashMap<>();
    return new Tracking(
        EnumSet.of(ValueKind.REFERENCE),
        field ->
            known.computeIfAbsent(
                field, unused -> field.is(Opcodes.ACC_SYNTHETIC) || Annotations.isNullable(field)),
        NullnessProblem.FEW_TARGETS,
        4);
  }

  @Override
  public boolean wants(NullKind kind) {
    return KINDS.contains(kind);
  }

  @Override
  public @Nullable NullKind nullFrom(Node node) {
    return NullableElements.areTakenAt(node)
        ? NullKind.OFTEN_RETURNED
        : NullSources.super.nullFrom(node);
  }

  @Override
  public boolean isBoundary(Procedure method, int position) {
    // A library's code is not followed, and callers of a lambda go by its interface.
    return method.owner().origin() != JavaClass.Origin.APPLICATION
        || boundaries.computeIfAbsent(
            List.of(method, position),
            unused -> Declarations.of(method, position) != Nullness.UNSPECIFIED);
  }

  @Override
  public boolean follows(Node call, Procedure callee) {
    return !callee.isOnClassPath();
  }

  @Override
  public boolean heedsTest(Node test) {
    return false;
  }

  @Override
  public boolean blamesUnset(Field field) {
    return !field.is(Opcodes.ACC_SYNTHETIC);
  }

  @Override
  public boolean heedsDeclarations() {
    return true;
  }
}
