package dev.validpath.flow;

/**
 * What a {@link FlowAnalysis} can say about a site. Only ValidPath implements this; later releases
 * may add methods.
 */
public interface Marks {
  /** Marks a value, from just after the site. */
  void mark(Operand operand);

  /**
   * Takes the mark off a value, from just after the site. A cleared result is also clear of
   * whatever it holds. Where the operand may be one of several objects, their marks stay.
   */
  void clear(Operand operand);

  /**
   * Reports a finding if a value may be marked just before the site. If marks spread, so does a
   * marked value in its fields or elements.
   */
  void report(Operand operand, String message);
}
