package dev.validpath.internal.check;

import dev.validpath.check.Confidence;
import dev.validpath.internal.analysis.nullness.NullKind;
import dev.validpath.internal.analysis.nullness.NullSources;
import dev.validpath.internal.program.Annotations;
import dev.validpath.internal.program.Field;
import org.objectweb.asm.Opcodes;

/** The origins of null that a check blames: those that the code gives reason to believe in. */
final class NullEvidence implements NullSources {
  private final Confidence lowest;

  NullEvidence(Confidence lowest) {
    this.lowest = lowest;
  }

  @Override
  public boolean wants(NullKind kind) {
    return lowest == Confidence.LOW || kind.compareTo(NullKind.RETURNED) < 0;
  }

  @Override
  public boolean tracks(Field field) {
    return !field.is(Opcodes.ACC_ENUM) && !(field.is(Opcodes.ACC_SYNTHETIC) && field.isStatic());
  }

  @Override
  public boolean blamesUnset(Field field) {
    return field.annotations().stream().noneMatch(Annotations::invitesFramework);
  }
}
