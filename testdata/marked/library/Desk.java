package library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** Results and arguments. */
public class Desk {
  public interface Mailer {
    void send(String address);

    void copy(@Nullable String address);
  }

  public interface Members {
    @Nullable String address(String login);
  }

  private final Map<String, Book> loans = new HashMap<>();
  private final Mailer mailer;
  private final Members members;

  public Desk(Mailer mailer, Members members) {
    this.mailer = mailer;
    this.members = members;
  }

  public String greeting(boolean known) {
    return known ? "hello" : null; // violation
  }

  public @Nullable String greetingIfKnown(boolean known) {
    return known ? "hello" : null; // correct
  }

  public void literal() {
    mailer.send(null); // violation
    mailer.copy(null); // correct
  }

  public void remind(String login) {
    mailer.send(members.address(login)); // violation
  }

  public void remindIfKnown(String login) {
    if (members.address(login) != null) {
      mailer.send(members.address(login)); // correct
    }
  }

  public void remindIfUsable(String login) {
    String address = members.address(login);
    if (isUsable(address)) {
      mailer.send(address); // correct
    }
  }

  private static boolean isUsable(@Nullable String address) {
    return address != null && address.contains("@");
  }

  public void remindOrRefuse(String login) {
    String address = members.address(login);
    refuseIfMissing(address);
    mailer.send(address); // correct
  }

  private static void refuseIfMissing(@Nullable Object value) {
    if (value == null) {
      throw new IllegalStateException("missing");
    }
  }

  public void remindByFlag(String login) {
    String address = members.address(login);
    boolean known = address != null;
    if (known) {
      mailer.send(address); // correct
    }
  }

  public void remindWrongWayRound(@Nullable String address) {
    if (address == null) {
      mailer.send(address); // violation
    }
  }

  public void remindEither(@Nullable String first, @Nullable String second) {
    if (first != null || second != null) {
      mailer.send(first); // violation
    }
  }

  public void remindRequired(@Nullable String address) {
    mailer.send(Objects.requireNonNull(address)); // correct
  }

  public Book loan(String login) {
    return loans.get(login); // violation
  }

  public Book loanOrNew(String login) {
    return loans.containsKey(login) ? loans.get(login) : new Book('?'); // correct
  }

  public Book newBook(@Nullable String title) {
    return new Book(title, null); // violation
  }

  public String lastTitle(List<Book> books) {
    String last = null;
    for (Book book : books) {
      last = book.title();
    }
    return last; // violation
  }

  public String lastTitleOrNone(List<Book> books) {
    String last = "none";
    for (Book book : books) {
      last = book.title();
    }
    return last; // correct
  }

  public String unwrapped(Optional<String> name) {
    return name.orElse(null); // violation
  }

  public String unwrappedOrEmpty(Optional<String> name) {
    return name.orElse(""); // correct
  }

  public int addressLength(String login) {
    return members.address(login).length(); // violation
  }

  public int subtitleLength(Book book) {
    return book.subtitle() == null ? 0 : book.subtitle().length(); // correct
  }

  public int overdue(@Nullable Integer days) {
    return days + 1; // violation
  }

  public String afterFailure(String number) {
    String text = null;
    try {
      text = "No. " + Integer.parseInt(number);
    } catch (NumberFormatException e) {
      mailer.copy(number);
    }
    return text; // violation
  }

  @NullUnmarked
  public String legacy() {
    return null; // correct
  }

  public void remindLegacy() {
    mailer.send(legacy()); // violation
  }
}
