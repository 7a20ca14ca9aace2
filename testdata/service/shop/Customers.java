package shop;

import org.springframework.data.repository.CrudRepository;
import org.springframework.lang.Nullable;

public interface Customers extends CrudRepository<Customer, Long> {
  @Nullable
  Customer findByName(String name);
}
