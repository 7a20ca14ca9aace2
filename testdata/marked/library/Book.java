package library;

import org.jspecify.annotations.Nullable;

/** Fields: what a constructor sets, and what is stored later. */
public class Book {
  private String title;
  private @Nullable String subtitle;
  private String shelf = "new";

  public Book(String title, @Nullable String subtitle) {
    this.title = title; // correct
    this.subtitle = subtitle; // correct
  }

  public Book(int number) { this.subtitle = "No. " + number; } // violation

  public Book(char letter) { this("" + letter, null); } // correct

  public Book(long isbn) { name(isbn); } // correct

  private void name(long isbn) {
    title = "ISBN " + isbn;
  }

  public void withdraw() {
    shelf = null; // violation
    subtitle = null; // correct
  }

  public void promote() {
    title = subtitle; // violation
  }

  public void promoteIfAny() {
    if (subtitle != null) {
      title = subtitle; // correct
    }
  }

  public void shelve(@Nullable String place) {
    shelf = place; // violation
  }

  public void shelveOrKeep(@Nullable String place) {
    shelf = place == null ? shelf : place; // correct
  }

  public String title() {
    return title;
  }

  public @Nullable String subtitle() {
    return subtitle;
  }

  public String longTitle() {
    return subtitle; // violation
  }

  public int width() {
    return subtitle.length(); // violation
  }

  public int widthIfAny() {
    return subtitle == null ? 0 : measure();
  }

  private int measure() {
    return subtitle.length(); // correct
  }
}
