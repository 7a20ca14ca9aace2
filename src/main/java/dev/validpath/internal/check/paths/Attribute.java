package dev.validpath.internal.check.paths;

/**
 * The key under which a symbol keeps something of one type that the path has shown of it. Keys are
 * compared by {@code equals}.
 */
@SuppressWarnings("UnusedTypeParameter") // It ties a key to the type of its content.
public interface Attribute<Content> {
  /** A key that is equal to no other. */
  static <Content> Attribute<Content> unique() {
    return new Attribute<>() {};
  }
}
