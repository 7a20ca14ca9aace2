package shop;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

@Service
@RequiredArgsConstructor
public class CustomerService {
  private final Customers customers;
  private final EntityManager entities;

  public String nameOf(long id) {
    return customers.findById(id).orElse(null).getName(); // bug
  }

  public String nameOfKnown(long id) {
    return customers.findById(id).orElseThrow().getName(); // correct
  }

  private Customer find(long id) {
    return customers.findById(id).orElse(null);
  }

  public void rename(long id, String name) {
    find(id).setName(name); // bug
  }

  public void renameKnown(long id, String name) {
    Customer customer = find(id);
    Assert.notNull(customer, "no such customer");
    customer.setName(name); // correct
  }

  public long idOf(String name) {
    return customers.findByName(name).getId(); // bug
  }

  public String reload(long id) {
    return entities.find(Customer.class, id).getName(); // bug
  }

  public String reloadOrBlank(long id) {
    Customer customer = entities.find(Customer.class, id);
    return Objects.isNull(customer) ? "" : customer.getName(); // correct
  }

  public boolean lacksCity(Customer customer) {
    return customer.getAddress() == null && customer.getAddress().getCity().isEmpty(); // bug
  }

  public boolean hasCity(Customer customer) {
    return customer.getAddress() != null && !customer.getAddress().getCity().isEmpty(); // correct
  }

  public List<String> phones(List<Customer> all) {
    return all.stream().map(Customer::getPhone).map(phone -> phone.trim()).toList(); // bug
  }

  public List<String> knownPhones(List<Customer> all) {
    return all.stream()
        .filter(customer -> customer.getPhone() != null)
        .map(customer -> customer.getPhone().trim()) // correct
        .toList();
  }

  public String dial(Customer customer) {
    return StringUtils.hasText(customer.getPhone()) ? customer.getPhone().trim() : ""; // correct
  }

  public int withSwitchboard(Customer customer) {
    customer.setPhone("555");
    return customer.getPhone().length(); // correct
  }
}
