import java.util.HashMap;
import java.util.Map;
import org.w3c.dom.Element;

/** A result is tested, and asked for again with the same getter as its argument. */
public class SameCallOnGetter {
  public static final class Tag {
    private String child;

    public void setChild(String child) {
      this.child = child;
    }

    public String getChild() {
      return child;
    }
  }

  private final Map<String, String> known = new HashMap<>();

  public String findInfo(String name, boolean strict) {
    if (strict && name.isEmpty()) {
      return null;
    }
    return known.containsKey(name) ? "" : null;
  }

  public boolean tested(Tag tag, boolean strict) {
    return findInfo(tag.getChild(), strict) != null && findInfo(tag.getChild(), strict).isEmpty();
  }

  public boolean testedForAnother(Tag tag, Tag other, boolean strict) {
    return findInfo(tag.getChild(), strict) != null
        && findInfo(other.getChild(), strict).isEmpty(); // expect finding=null-dereference
  }

  public int attributesOfAnElement(Element element) {
    return element.getAttributes().getLength();
  }
}
