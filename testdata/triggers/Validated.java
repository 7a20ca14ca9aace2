/** A constraint counts only where a validator gets to it. */
public class Validated {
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

  @interface Valid {}

  @interface NotNull {}

  @interface NotBlank {}

  public static class Address {
    @NotBlank public String city;
  }

  public static class Customer {
    @NotBlank public String name;
    public String nickname;
    @NotNull @Valid public Address home;
    @NotNull public Address office;
  }

  @PostMapping
  public int required(@Valid @RequestBody Customer customer) {
    return customer.name.length() + customer.home.city.length();
  }

  @PostMapping
  public int unconstrained(@Valid @RequestBody Customer customer) {
    return customer.nickname.length(); // expect high=null-dereference
  }

  @PostMapping
  public int notCascaded(@Valid @RequestBody Customer customer) {
    return customer.office.city.length(); // expect high=null-dereference
  }

  @PostMapping
  public int notValidated(@RequestBody Customer customer) {
    return customer.name.length(); // expect high=null-dereference
  }
}
