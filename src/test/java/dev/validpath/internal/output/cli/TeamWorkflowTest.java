package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.validpath.ValidPath;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.rule.Rule;
import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class TeamWorkflowTest {
  private static final String OLD =
      """
      package shop;
      public class Cart {
        private static String find() { return null; }
        public Runnable later() {
          /*first*/
          Runnable lambda = () -> find().length();
          return new Runnable() { public void run() { lambda.run(); find().trim(); } };
        }
        public int size(boolean quick) {
          /*second*/
          return find().length();
        }
      }
      """;

  @TempDir Path folder;

  private Path build(String name, String source) throws IOException {
    return Snippets.module(folder.resolve(name), "shop/Cart.java", source);
  }

  @Test
  void aBaselineSurvivesMovedCodeAndShowsASecondFault() throws IOException {
    Path baseline = folder.resolve("baseline");
    assertThat(validpath("check", build("old", OLD), "--write-baseline", baseline).status())
        .isZero();
    assertThat(Files.readAllLines(baseline)).hasSize(4).startsWith("validpath-baseline 1");

    String moved =
        "\n\n"
            + OLD.replace("/*first*/", "Runnable one = () -> {}; Object two = new Object() {};\n");
    Path again = folder.resolve("again");
    assertThat(validpath("check", build("moved", moved), "--baseline", baseline).status()).isZero();
    validpath("check", build("moved", moved), "--write-baseline", again);
    assertThat(again).hasSameTextualContentAs(baseline);

    Outcome worse =
        validpath(
            "check",
            build("worse", moved.replace("/*second*/", "if (quick) { return find().length(); }")),
            "--baseline",
            baseline,
            "--format",
            "json");
    assertThat(worse.column("findings", "method")).containsExactly("size");
  }

  @Test
  void aScoreThatDriftsOverTheThresholdBringsNothingBack() throws IOException {
    String label =
        """
        public class Label {
          private String style;
          public void setStyle(String style) { this.style = style; }
          public String frame() { return style.toUpperCase(); }
          public static int gone() { String none = null; return none.length(); }
        }
        """;
    Path baseline = folder.resolve("baseline");
    Outcome written =
        validpath(
            "check", Snippets.module(folder, "Label.java", label), "--write-baseline", baseline);
    assertThat(written.err()).contains("accepted Label.java:5: high: ");
    Path after =
        Snippets.module(
            folder,
            "Label.java",
            label.replaceFirst(
                "public static.*",
                """
                public String title() { return style == null ? "plain" : style.trim(); }
                public int width() { return style == null ? 0 : style.length(); }
                """));
    assertThat(validpath("check", after, "--format=json").column("findings", "method"))
        .containsExactly("frame");
    Outcome gated = validpath("check", after, "--baseline", baseline);
    assertThat(gated.status()).isZero();
    assertThat(gated.err()).contains("1 entry of " + baseline + " no longer matches");
  }

  @Test
  void failOnDecidesTheStatusAndWhatFailsIsShown() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Paths.java",
            """
            public class Paths {
              public String medium(java.io.File file) { return file.getParentFile().getName(); }
              public int low(java.util.Map<String, String> map) { return map.get("k").length(); }
            }
            """);
    Map<String, List<Integer>> statusAndShown =
        Map.of(
            "never",
            List.of(0, 1),
            "high",
            List.of(0, 1),
            "medium",
            List.of(1, 1),
            "low",
            List.of(1, 2));
    statusAndShown.forEach(
        (level, expected) -> {
          Outcome outcome = validpath("check", classes, "--fail-on", level, "--format=json");
          assertThat(List.of(outcome.status(), outcome.objects("findings").size()))
              .as(level)
              .isEqualTo(expected);
        });
    assertThat(
            validpath("check", classes, folder.resolve("absent.jar"), "--fail-on=never").status())
        .isEqualTo(3);
  }

  @Test
  void anIncompleteCheckDoesNotReplaceABaseline() throws IOException {
    Path baseline = Files.writeString(folder.resolve("baseline"), "validpath-baseline 1\n# kept\n");
    assertThat(
            validpath(
                    "check",
                    build("old", OLD),
                    folder.resolve("absent.jar"),
                    "--write-baseline",
                    baseline)
                .status())
        .isEqualTo(3);
    assertThat(baseline).content().contains("# kept");
  }

  @Test
  void annotationsSuppressWhatTheyNameInAllThatTheyEnclose() throws IOException {
    String annotations =
        "@interface SuppressValidPath { String[] value() default {}; } @interface SuppressFBWarnings { String[] value() default {}; String justification() default \"\"; }";
    Map<String, List<String>> remaining =
        Map.of(
            "@SuppressValidPath", List.of("size"),
            "@SuppressValidPath(\"null-dereference\")", List.of("size"),
            "@SuppressFBWarnings(value = {\"EI\", \"NP_NULL_ON_SOME_PATH\"}, justification = \"x\")",
                List.of("size"),
            "@SuppressValidPath(\"array-index\")", List.of("lambda$later$0", "size", "run"),
            "@SuppressFBWarnings(\"EI_EXPOSE_REP\")", List.of("lambda$later$0", "size", "run"));
    for (Map.Entry<String, List<String>> each : remaining.entrySet()) {
      Path classes =
          build(
              "method",
              OLD.replace("public Runnable later", each.getKey() + " public Runnable later")
                  + annotations);
      assertThat(validpath("check", classes, "--format", "json").column("findings", "method"))
          .as(each.getKey())
          .isEqualTo(each.getValue());
    }
    assertThat(
            validpath(
                    "check",
                    build(
                        "class",
                        OLD.replace("public class", "@SuppressValidPath public class")
                            + annotations))
                .status())
        .isZero();
  }

  @Test
  void sarifIsValidAndItsPathsStartAtTheRepository() throws IOException {
    Files.createDirectories(folder.resolve(".git"));
    Outcome outcome = validpath("check", build("my module", OLD), "--format", "sarif");

    try (InputStream schema = getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      var validator = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
      assertThat(validator.validate(outcome.out(), InputFormat.JSON)).isEmpty();
      assertThat(
              validator.validate(outcome.out().replace("\"error\"", "\"fatal\""), InputFormat.JSON))
          .isNotEmpty();
    }
    JsonObject result =
        outcome.objects("runs").get(0).getAsJsonArray("results").get(0).getAsJsonObject();
    assertThat(result.get("locations").toString())
        .contains("\"my%20module/src/main/java/shop/Cart.java\"");
    assertThat(result.keySet()).contains("codeFlows", "partialFingerprints");
  }

  @Test
  void textShowsSourceLinesFromAFolderOrAJar() throws IOException {
    Path classes = build("old", OLD);
    assertThat(validpath("check", classes).out())
        .contains("| return find().length();")
        .doesNotContain("\u001b");

    Path apart = Files.move(classes, folder.resolve("apart"));
    Path jar =
        Files.write(
            folder.resolve("sources.jar"),
            Zips.of(Map.of("shop/Cart.java", OLD.getBytes(StandardCharsets.UTF_16))));
    assertThat(validpath("check", apart).out()).doesNotContain(" | ");
    assertThat(validpath("check", apart, "--sources", jar).out())
        .contains("| return find().length();");
    assertThat(validpath("check", apart, "--sources", folder.resolve("absent")).status())
        .isEqualTo(2);
  }

  @Test
  void everyRuleIsExplainedAsInTheDocs() throws IOException {
    for (Rule rule : Rules.ALL) {
      assertThat(Path.of("docs/rules.md"))
          .content()
          .contains(
              validpath("explain", rule.id(), "--format", "json").json().get("help").getAsString());
      assertThat(validpath("explain", rule.id()).out()).contains("Fix");
    }
    assertThat(validpath("explain", "null-deref").err()).contains("null-dereference");
  }

  @Test
  void graphsShowEdgeKindsSummariesAndWhereTheyAreCut() throws Exception {
    Outcome plain =
        validpath("graph", "--demo", "--method", "Contexts.main", "--depth", 1, "--format", "json");
    assertThat(plain.column("edges", "kind"))
        .contains("normal", "call", "return", "call-to-return");
    assertThat(
            validpath(
                    "graph", "--demo", "--method", "Contexts.main", "--depth", 0, "--format", "dot")
                .out())
        .startsWith("digraph")
        .contains("Cut at --depth 0");

    Object[] exploded = {
      "graph",
      "--demo",
      "--method",
      "Contexts.main",
      "--analysis",
      "linear-constants",
      "--format",
      "json"
    };
    assertThat(validpath(exploded).objects("edges"))
        .anyMatch(
            edge ->
                edge.get("kind").getAsString().equals("summary")
                    && edge.get("label").getAsString().equals("10x"));
    exploded[exploded.length - 1] = "svg";
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(validpath(exploded).out())));
    assertThat(svg.getElementsByTagName("circle").getLength()).isGreaterThan(50);
    assertThat(validpath("check", "--demo", "--format", "svg").status()).isEqualTo(2);
  }

  @Test
  void topShowsTheBestFirstWhateverTheirConfidence() {
    Path classes = Fixtures.compile("reasons/Reasons.java");
    List<Double> all =
        validpath("check", classes, "--confidence", "low", "--format", "json")
            .column("findings", "score")
            .stream()
            .map(Double::valueOf)
            .sorted(Comparator.reverseOrder())
            .toList();
    int beyondDefault =
        validpath("check", classes, "--format", "json").column("findings", "score").size() + 2;

    assertThat(
            validpath("check", classes, "--top", beyondDefault, "--format", "json")
                .column("findings", "score"))
        .map(Double::valueOf)
        .isEqualTo(all.subList(0, beyondDefault));
    assertThat(validpath("check", classes, "--top", 0).status()).isEqualTo(2);
  }

  @Test
  void everyFormatSaysWhyAFindingIsBelieved() throws IOException {
    Path classes = build("old", OLD);
    String reason = ValidPath.check(classes).findings().get(0).reasons().get(0);

    for (String format : List.of("text", "json", "sarif", "html")) {
      assertThat(validpath("check", classes, "--format", format).out()).as(format).contains(reason);
    }
  }

  @Test
  void ofTwoFilesOfOneNameSarifGivesThatOfTheCheckedModule() throws IOException {
    Files.createDirectories(folder.resolve(".git"));
    build("first", OLD);
    assertThat(
            validpath("check", build("second", OLD), "--sources", folder, "--format", "sarif")
                .out())
        .contains("\"second/src/main/java/shop/Cart.java\"", "\"validpath/second/\"")
        .doesNotContain("first/");
  }
}
