package dev.validpath.soot;

import dev.validpath.check.Finding;
import java.nio.charset.StandardCharsets;
import soot.tagkit.Tag;

/** A finding, on the unit that fails. */
public final class FindingTag implements Tag {
  /** The name under which a unit holds this tag. */
  public static final String NAME = "ValidPathFinding";

  private final Finding finding;

  FindingTag(Finding finding) {
    this.finding = finding;
  }

  /** Returns the finding. */
  public Finding finding() {
    return finding;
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
    return finding.rule() + ": " + finding.message();
  }
}
