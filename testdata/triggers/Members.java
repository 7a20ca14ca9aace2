import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What a client leaves out of a body, followed through helpers, lambdas and mappers. */
@Members.RequestMapping("/orders")
public class Members {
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

  public record Line(String article, Integer count) {}

  public record Address(String city) {}

  public static class Order {
    private String coupon;
    private Address address;
    private List<Line> lines;
    private List<String> tags = new ArrayList<>();
    private String owner;

    public String getCoupon() { return coupon; }
    public void setCoupon(String coupon) { this.coupon = coupon; }
    public Address getAddress() { return address; }
    public List<Line> getLines() { return lines; }
    public List<String> getTags() { return tags; }
    public void setTags(List<String> tags) { this.tags = tags; }
    public String getOwner() { return owner; }
    public void setOwner(String owner) { this.owner = owner; }
  }

  static final class Row {
    final String coupon;

    Row(String coupon) { this.coupon = coupon; }
  }

  interface Pricing {
    int discount(Order order);
  }

  static final class FlatPricing implements Pricing {
    public int discount(Order order) {
      return order.getCoupon().length(); // expect high=null-dereference
    }
  }

  private Pricing pricing = new FlatPricing();

  @PostMapping
  public int throughService(@RequestBody Order order) {
    return pricing.discount(order);
  }

  @PostMapping("/city")
  public int nested(@RequestBody Order order) {
    if (order.getAddress() == null) {
      return 0;
    }
    return order.getAddress().city().length(); // expect high=null-dereference
  }

  @PostMapping("/loop")
  public int eachLine(@RequestBody Order order) {
    int total = 0;
    for (Line line : Objects.requireNonNullElse(order.getLines(), List.<Line>of())) {
      total += line.count(); // expect finding=null-dereference
    }
    return total;
  }

  @PostMapping("/stream")
  public long inLambda(@RequestBody List<Line> lines) {
    return lines.stream().filter(line -> line.article().isEmpty()).count(); // expect finding=null-dereference
  }

  @PostMapping("/filtered")
  public long filteredFirst(@RequestBody List<Line> lines) {
    return lines.stream()
        .filter(line -> line.article() != null)
        .filter(line -> line.article().isEmpty())
        .count();
  }

  @PostMapping("/captured")
  public long captured(@RequestBody Order order) {
    return List.of("a").stream().filter(each -> order.getOwner().equals(each)).count(); // expect finding=null-dereference
  }

  @PostMapping("/checked-lines")
  public int checkedInEarlierLoop(@RequestBody List<Line> lines) {
    for (Line line : lines) {
      if (line.count() == null) {
        throw new IllegalArgumentException("no count");
      }
    }
    int total = 0;
    for (Line line : lines) {
      total += line.count();
    }
    return total;
  }

  @PostMapping("/mapped")
  public int mapped(@RequestBody Order order) {
    return toRow(order).coupon.length(); // expect finding=null-dereference
  }

  private static Row toRow(Order order) {
    return new Row(order.getCoupon());
  }

  @PostMapping("/tags")
  public int explicitNull(@RequestBody Order order) {
    return order.getTags().size(); // expect finding=null-dereference
  }

  @PostMapping("/own")
  public int setByServer(@RequestBody Order order) {
    order.setOwner("me");
    return lengthOfOwner(order);
  }

  @PostMapping("/default")
  public int defaulted(@RequestBody Order order) {
    if (order.getOwner() == null) {
      order.setOwner("nobody");
    }
    return lengthOfOwner(order);
  }

  @PostMapping("/status")
  public int refusedByStatus(@RequestBody Order order) {
    String complaint = complaintAbout(order);
    return complaint != null ? -1 : lengthOfOwner(order);
  }

  private static String complaintAbout(Order order) {
    return order.getOwner() == null ? "no owner" : null;
  }

  private static int lengthOfOwner(Order order) {
    return order.getOwner().length();
  }

  @PostMapping("/optional")
  public int wrapped(@RequestBody Order order) {
    return Optional.ofNullable(order.getCoupon()).map(String::length).orElse(0);
  }

  @PostMapping("/present")
  public int askedByOptional(@RequestBody Order order) {
    return Optional.ofNullable(order.getCoupon()).isPresent() ? order.getCoupon().length() : 0;
  }

  @PostMapping("/keys")
  public int ownKeys(@RequestBody Map<String, String> body) {
    int total = 0;
    for (String key : body.keySet()) {
      total += body.get(key).length();
    }
    return total;
  }

  @PostMapping("/answered")
  public int answered(@RequestBody Order order) {
    try {
      return order.getCoupon().length();
    } catch (RuntimeException incomplete) {
      throw new IllegalArgumentException("a coupon is required");
    }
  }
}
