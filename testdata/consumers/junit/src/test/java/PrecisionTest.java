import dev.validpath.junit.Analysed;
import dev.validpath.junit.Fixture;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PrecisionTest {
  @Test
  void callsAreKeptApart(@Analysed(classes = Prices.class, entries = "Prices.main") Fixture prices) {
    prices.assertAnalysis("linear-constants")
        .hasValue("small", "Prices.java:13", "4")
        .isAtLeastAsPreciseAs("callstring:1")
        .under("goto").hasValue("small", "Prices.java:13", "unknown");
    prices.assertFindings().areExactly("null-dereference Prices.java:7");
  }

  @Test
  void commentsHold() {
    Fixture.of(Prices.class).assertExpectationsIn(Path.of("src/test/java/Prices.java"));
  }
}
