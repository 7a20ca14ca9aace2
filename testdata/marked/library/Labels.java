package library;

import org.jspecify.annotations.Nullable;

/** Overrides, lambdas and method references. */
public class Labels {
  public interface Labeller {
    String label(@Nullable Book book);
  }

  public interface Finder {
    @Nullable String find(Book book);
  }

  public static class Absent implements Labeller {
    @Override public @Nullable String label(@Nullable Book book) { return null; } // violation
  }

  public static class Demanding implements Labeller {
    @Override public String label(Book book) { return book.title(); } // violation
  }

  public static class Generous implements Finder {
    @Override public String find(@Nullable Book book) { return ""; } // correct
  }

  private static String titleOf(Book book) {
    return book.title();
  }

  private static @Nullable String nothing(@Nullable Book book) {
    return null;
  }

  public Labeller givesNull() {
    return book -> null; // violation
  }

  public Finder mayGiveNull() {
    return book -> null; // correct
  }

  public Labeller usesNullable() {
    return book -> book.title(); // violation
  }

  public Labeller testsNullable() {
    return book -> book == null ? "" : book.title(); // correct
  }

  public Labeller takesLess() {
    return Labels::titleOf; // violation
  }

  public Finder takesAsMuch() {
    return Labels::titleOf; // correct
  }

  public Labeller givesMore() {
    return Labels::nothing; // violation
  }

  public Finder givesAsMuch() {
    return Labels::nothing; // correct
  }

  public Finder usesNonNull() {
    return book -> book.title(); // correct
  }
}
