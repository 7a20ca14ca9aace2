package shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import lombok.Data;
import org.springframework.lang.Nullable;

@Data
@Entity
public class Customer {
  @Id private Long id;

  @Column(nullable = false)
  private String name;

  @Nullable private String phone;
  private Address address;

  public String initials() {
    return name.substring(0, 1); // correct
  }

  public String areaCode() {
    return phone.substring(0, 3); // bug
  }
}
