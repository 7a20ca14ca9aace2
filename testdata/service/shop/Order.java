package shop;

import java.util.List;
import lombok.Builder;
import lombok.Getter;
import lombok.NonNull;

@Getter
@Builder
public class Order {
  public enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  @NonNull private final String number;
  private final Status status;
  private final List<String> items;

  public static String label(@NonNull String number) {
    return "#" + number.trim();
  }
}
