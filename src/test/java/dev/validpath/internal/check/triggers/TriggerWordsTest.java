package dev.validpath.internal.check.triggers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.ValidPath;
import dev.validpath.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A finding says what sets it off, in one sentence. */
class TriggerWordsTest {
  private static final String PROGRAM =
      """
      import java.util.*;
      import org.springframework.web.bind.annotation.*;
      @RequestMapping("/orders/") public class Shop {
        public record Line(String article) {}
        public record Order(String coupon, Line first, List<Line> lines) {}
        public interface OrderRepository { Order findByCode(String code); }
        OrderRepository orders;
        com.fasterxml.jackson.databind.ObjectMapper mapper;
        %s
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      @PostMapping public void f(@RequestBody Order o) { o.coupon().trim(); } | `POST /orders` with no `coupon` in the body
      @PutMapping("{id}") public void f(@RequestBody Order o) { if (o.first() != null) o.first().article().trim(); } | `PUT /orders/{id}` with no `first.article` in the body
      @GetMapping public void f(Order o) { o.coupon().trim(); } | `GET /orders` with no `coupon` among the parameters
      @RequestMapping(path = "a", method = RequestMethod.DELETE) public void f(@RequestParam(name = "q", required = false) String s) { s.trim(); } | `DELETE /orders/a` with no parameter `q`
      @GetMapping public void f(@PathVariable("code") String c) { orders.findByCode(c).coupon(); } | `GET /orders` when findByCode() gives nothing for `code`
      @GetMapping public void f(jakarta.servlet.http.HttpServletRequest r) { r.getHeader("X-Id").trim(); } | `GET /orders` with no header `X-Id`
      @PostMapping public void f(@RequestParam("o") String s) throws Exception { mapper.readTree(s).get("id").asText(); } | `POST /orders` with no `id` in `o`
      public static void main(String[] a) { System.getenv().get(a[0]).trim(); } | a run of Shop when get() gives nothing for an argument
      """)
  void theSentenceNamesTheRouteAndWhatIsMissing(String handler, String words) throws IOException {
    Path[] frameworks = Fixtures.frameworks().toArray(Path[]::new);
    Path source = Files.writeString(folder.resolve("Shop.java"), PROGRAM.formatted(handler));
    Path classes = folder.resolve("classes");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-g",
                    "-proc:none",
                    "-cp",
                    Stream.of(frameworks)
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator)),
                    "-d",
                    classes.toString(),
                    source.toString()))
        .isZero();

    assertThat(ValidPath.of(classes).classpath(frameworks).check().findings())
        .extracting(finding -> finding.trigger().orElse("none"))
        .containsExactly("fails for " + words);
  }
}
