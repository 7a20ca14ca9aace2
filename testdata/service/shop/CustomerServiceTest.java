package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.Test;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.springframework.http.ResponseEntity;

class CustomerServiceTest {
  @Mock private Customers customers;
  @InjectMocks private CustomerService service;

  @Test
  void stubs() {
    CustomerService other = mock(CustomerService.class);
    when(other.hasCity(any())).thenReturn(true); // correct
    verify(other).dial(null); // correct
  }

  @Test
  void refusesNull() {
    assertThrows(NullPointerException.class, () -> service.hasCity(null)); // correct
    assertThatThrownBy(() -> Order.label(null)).isInstanceOf(RuntimeException.class); // correct
  }

  void assertFound(String name) {
    Customer customer = customers.findByName(name);
    assertThat(customer).as("the customer").isNotNull();
    assertThat(customer.getName()).isEqualTo(name); // correct
  }

  void assertAnswered(ResponseEntity<String> reply) {
    assertNotNull(reply.getBody());
    assertThat(reply.getBody().length()).isPositive(); // correct
  }
}
