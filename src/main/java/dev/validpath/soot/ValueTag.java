package dev.validpath.soot;

import dev.validpath.internal.output.report.Printable;
import java.nio.charset.StandardCharsets;
import soot.Local;
import soot.tagkit.Tag;

/** Says what a built-in analysis knows of a local that a unit reads. */
public final class ValueTag implements Tag {
  /** The name under which a unit holds these tags, one for each analysis and local. */
  public static final String NAME = "ValidPathValue";

  private final String analysis;
  private final Local local;
  private final String text;

  ValueTag(String analysis, Local local, String text) {
    this.analysis = analysis;
    this.local = local;
    this.text = text;
  }

  /** Returns the name of the analysis, such as {@code nullness}. */
  public String analysis() {
    return analysis;
  }

  /** Returns the local. */
  public Local local() {
    return local;
  }

  /** Returns its value just before the unit, spelled as {@code validpath facts} spells it. */
  public String text() {
    return text;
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
    return Printable.escape(analysis + ": " + local.getName() + " = " + text);
  }
}
