package shop;

import lombok.Value;

@Value
public class Address {
  String city;
  String country;
}
