import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A key that the client chooses may find nothing. What it finds is the store's own business. */
public class Keys {
  @interface RestController {}

  @interface RequestMapping {
    String value();
  }

  @interface PostMapping {
    String value() default "";
  }

  @interface GetMapping {
    String value() default "";
  }

  @interface RequestBody {}

  @interface PathVariable {}

  public static class Book {
    private String title;
    private long author;

    public String getTitle() { return title; }
  }

  public interface BookRepository {
    Optional<Book> findById(long id);
    Book findByIsbn(String isbn);
    List<Book> findByTitle(String title);
    boolean existsByIsbn(String isbn);
  }

  public interface Shop {
    @GetMapping("/books/{isbn}")
    int inherited(@PathVariable String isbn);
  }

  @RestController
  public static class Endpoint implements Shop {
    private final BookRepository books;
    private final Map<String, Book> shelf = new HashMap<>();

    public Endpoint(BookRepository books) { this.books = books; }

    @Override
    public int inherited(String isbn) {
      return books.findByIsbn(isbn).getTitle().length(); // expect high=null-dereference
    }

    @GetMapping
    public String unwrapped(@PathVariable long id) {
      return load(id).getTitle(); // expect high=null-dereference
    }

    @GetMapping
    public String ownKey() {
      Book first = books.findByTitle("first").get(0);
      return books.findByIsbn(first.getTitle()).getTitle();
    }

    private Book load(long id) {
      return books.findById(id).orElse(null);
    }

    @GetMapping
    public int required(@PathVariable long id) {
      return books.findById(id).orElseThrow().getTitle().length();
    }

    @GetMapping
    public String askedFirst(@PathVariable String isbn) {
      return books.existsByIsbn(isbn) ? titleOf(isbn) : "";
    }

    private String titleOf(String isbn) {
      return books.findByIsbn(isbn).getTitle();
    }

    @GetMapping
    public int many(@PathVariable String title) {
      return books.findByTitle(title).size();
    }

    @GetMapping
    public String inMap(@PathVariable String isbn) {
      return shelf.get(isbn.trim()).getTitle(); // expect finding=null-dereference
    }

    @GetMapping
    public String putFirst(@PathVariable String isbn) {
      shelf.putIfAbsent(isbn, new Book());
      return shelf.get(isbn).getTitle();
    }

    @GetMapping
    public String searched(@PathVariable String title) {
      return shelf.values().stream().filter(book -> title.equals(book.title)).findFirst().orElse(null).title; // expect finding=null-dereference
    }

    @GetMapping
    public int unannotated(Integer page) {
      return page + 1; // expect high=null-dereference
    }
  }
}
