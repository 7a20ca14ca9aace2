package shop;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Service;

@Service
public class OrderService {
  @Autowired private Environment environment;

  @Autowired(required = false)
  private StringBuilder audit;

  private final boolean traced;

  public OrderService() {
    traced = environment.containsProperty("trace"); // bug
  }

  public String region() {
    return environment.getProperty("region").toUpperCase(); // bug
  }

  public String regionOrDefault() {
    return environment.getProperty("region", "eu").toUpperCase(); // correct
  }

  public void record(String event) {
    audit.append(event); // bug
  }

  public void recordIfAudited(String event) {
    if (audit != null && traced) {
      audit.append(event); // correct
    }
  }

  public Map<Order.Status, Integer> count(List<Order> orders) {
    Map<Order.Status, Integer> counts = new HashMap<>();
    for (Order order : orders) {
      counts.put(order.getStatus(), counts.get(order.getStatus()) + 1); // bug
    }
    return counts;
  }

  public Map<Order.Status, Integer> countRight(List<Order> orders) {
    Map<Order.Status, Integer> counts = new HashMap<>();
    for (Order order : orders) {
      counts.put(order.getStatus(), counts.getOrDefault(order.getStatus(), 0) + 1); // correct
    }
    return counts;
  }

  public int describe(Order.Status status) {
    String text = null;
    switch (status) {
      case NEW -> text = "new";
      case PAID -> text = "paid";
    }
    return text.length(); // bug
  }

  public int describeAll(Order.Status status) {
    String text = null;
    switch (status) {
      case NEW -> text = "new";
      case PAID -> text = "paid";
      case SHIPPED -> text = "shipped";
    }
    return text.length(); // correct
  }

  public int emptyOrder() {
    return Order.builder().number("1").build().getItems().size(); // bug
  }

  public int smallOrder() {
    return Order.builder().number("1").items(List.of("pen")).build().getItems().size(); // correct
  }

  public String labelOf(boolean draft, String number) {
    return Order.label(draft ? null : number); // bug
  }

  public String labelOfDraft(boolean draft, String number) {
    return Order.label(draft ? "draft" : number); // correct
  }

  public boolean isLate(Map<String, LocalDate> due, String number) {
    return LocalDate.now().isAfter(due.getOrDefault(number, null)); // bug
  }

  public boolean isLateIfDue(Map<String, LocalDate> due, String number) {
    return LocalDate.now().isAfter(due.getOrDefault(number, LocalDate.MAX)); // correct
  }

  public int secondInLine(String first) {
    Queue<String> line = new ArrayDeque<>();
    line.add(first);
    line.poll();
    return line.poll().length(); // bug
  }

  public int firstInLine(String first) {
    Queue<String> line = new ArrayDeque<>();
    line.add(first);
    return line.poll().length(); // correct
  }
}
