package dev.validpath.internal.check.triggers;

import dev.validpath.internal.core.ir.Node;
import java.util.List;

/**
 * How the input makes one value null.
 *
 * @param node where the value arises
 * @param terms the names of the value
 * @param name of the member or the key, if it has one
 */
record Absence(Kind kind, Node node, List<Term> terms, String name, boolean sure) {
  /** What is absent. */
  enum Kind {
    /** A handler's own parameter. */
    PARAMETER,
    MEMBER,
    /** A member that has a default, which an explicit null replaces. */
    DEFAULTED_MEMBER,
    /** What the request itself is asked for, such as a header. */
    OF_REQUEST,
    SETTING,
    /** The row or entry for a key. */
    MATCH,
    /** The whole document. */
    DOCUMENT
  }
}
