package shop;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestTemplate;

@RestController
public class ShopController {
  @GetMapping("/page")
  public int page(@RequestParam(required = false) Integer page) {
    return page + 1; // bug
  }

  @GetMapping("/size")
  public int size(@RequestParam(required = false, defaultValue = "10") Integer size) {
    return size + 1; // correct
  }

  @GetMapping("/language")
  public String language(@RequestHeader(name = "Language", required = false) String language) {
    return language.trim(); // bug
  }

  @GetMapping("/sort")
  public String sort(@RequestParam(required = false) Optional<String> sort) {
    return sort.orElse("name").trim(); // correct
  }

  public int cookies(HttpServletRequest request) {
    int length = 0;
    for (Cookie cookie : request.getCookies()) { // bug
      length += cookie.getValue().length();
    }
    return length;
  }

  public String agent(HttpServletRequest request) {
    return request.getHeader("Agent") == null ? "" : request.getHeader("Agent").trim(); // correct
  }

  public String session(HttpServletRequest request) {
    return request.getSession(false).getId(); // bug
  }

  public String newSession(HttpServletRequest request) {
    return request.getSession(true).getId(); // correct
  }

  public String title(JsonNode book) {
    return book.get("title").asText(); // bug
  }

  public String titleIfAny(JsonNode book) {
    return book.has("title") ? book.get("title").asText() : book.path("name").asText(); // correct
  }

  public int rate(RestTemplate client) {
    return client.getForEntity("/rate", String.class).getBody().length(); // null only for an answer with no body, so it is low
  }

  public int rateIfAny(RestTemplate client) {
    ResponseEntity<String> reply = client.getForEntity("/rate", String.class);
    return reply.hasBody() ? reply.getBody().length() : 0; // correct
  }

  public Instant shipped(ResultSet row) throws SQLException {
    return row.getTimestamp("shipped").toInstant(); // bug
  }
}
