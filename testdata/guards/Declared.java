import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Annotations are evidence, and fields that a framework sets are not blamed. */
public class Declared {
  @interface Nullable {}

  @interface Inject {}

  @interface BeforeEach {}

  static final class OnTypes {
    @Target(ElementType.TYPE_USE)
    @interface Nullable {}
  }

  public interface Directory {
    @Nullable
    String lookUp(String key);
  }

  public static int result(Directory directory) {
    return directory.lookUp("key").length(); // expect finding=null-dereference
  }

  public static int parameter(@OnTypes.Nullable String text) {
    return text.length(); // expect finding=null-dereference
  }

  public static int elementsOnly(@OnTypes.Nullable String[] texts) {
    return texts.length;
  }

  @Inject private Directory injected;
  private Directory prepared;

  @BeforeEach
  void prepare(Directory directory) {
    prepared = directory;
  }

  public boolean isReady() {
    return prepared != null;
  }

  public int use() {
    return injected.hashCode() + prepared.hashCode() + new Declared().injected.hashCode();
  }

  public static final class Doubted {
    @interface Documented {}

    @Inject private Directory optional;
    @Nullable Directory declared;
    @Documented private Directory unrelated;

    public boolean hasDirectories() {
      return optional != null && unrelated != null;
    }

    public void setUnrelated(Directory directory) {
      unrelated = directory;
    }

    public int injectedButTested() {
      return optional.hashCode(); // expect finding=null-dereference
    }

    public int annotatedForAnotherReason() {
      return unrelated.hashCode(); // expect finding=null-dereference
    }

    public static int ofAnotherObject(Doubted other) {
      return other.declared.hashCode(); // expect finding=null-dereference
    }

    public static int ofAnotherObjectTested(Doubted other) {
      return other.declared == null ? 0 : other.declared.hashCode();
    }
  }

  public static final class TwoConstructors {
    private final StringBuilder log;

    public TwoConstructors() {
      this(null);
    }

    public TwoConstructors(StringBuilder log) {
      this.log = log;
    }

    public int size() {
      return log == null ? 0 : log.length();
    }

    public void clear() {
      log.setLength(0); // expect finding=null-dereference
    }
  }
}
