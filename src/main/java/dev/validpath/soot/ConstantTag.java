package dev.validpath.soot;

import java.nio.charset.StandardCharsets;
import soot.Local;
import soot.tagkit.Tag;

/** Says that a local which a unit reads has one value there, on every valid path. */
public final class ConstantTag implements Tag {
  /** The name under which a unit holds these tags, one for each local. */
  public static final String NAME = "ValidPathConstant";

  private final Local local;
  private final long constant;

  ConstantTag(Local local, long constant) {
    this.local = local;
    this.constant = constant;
  }

  /** Returns the local, whose type is {@code long}, {@code int} or a narrower one. */
  public Local local() {
    return local;
  }

  /** Returns its value just before the unit. */
  public long constant() {
    return constant;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public byte[] getValue() {
    return toString().getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public String toString() {
    return local.getName() + " = " + constant;
  }
}
