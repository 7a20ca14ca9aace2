package dev.validpath.internal.output.cli;

import static dev.validpath.internal.output.cli.Outcome.validpath;
import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Fixtures;
import dev.validpath.testing.Snippets;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/** Opens the HTML reports in headless Chromium, and works them by a script added to the page. */
class PagesInBrowserTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir Path folder;

  private String evaluate(String page, String script) throws Exception {
    Optional<Path> browser =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(
                bin ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(bin, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (browser.isEmpty()) {
      System.err.println("PagesInBrowserTest is skipped: there is no Chromium on the PATH");
      Assumptions.abort("there is no Chromium on the PATH");
    }
    Path file =
        Files.writeString(
            folder.resolve("page.html"),
            page.replace(
                "</body>",
                "<script>const $ = s => document.querySelector(s), count = s => document.querySelectorAll(s).length; document.title = 'RESULT ' + (() => {"
                    + script
                    + "})().join(' | ');</script></body>"));
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target"), "browser").toAbsolutePath(),
                "--dump-dom",
                file.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path dom = folder.resolve("dom.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(90, TimeUnit.SECONDS)).as("the browser ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    Matcher result = Pattern.compile("<title>RESULT (.*?)</title>").matcher(Files.readString(dom));
    assertThat(result.find()).as("the script ran to its end").isTrue();
    return result.group(1);
  }

  private Path classesWithMarkup() throws IOException {
    Path classes =
        Snippets.module(
            folder,
            "Page.java",
            """
        public class Page {
          static String id(String text) { return text; }
          public static void main(String[] args) {
            System.out.println(id("</script>%s") + id("other"));
            String none = null;
            none.length(); // </script><img src=x>
          }
        }
        """
                .formatted(MARKUP));
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(Files.readAllBytes(classes.resolve("Page.class")))
        .accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, "Page", MARKUP)), 0);
    Files.write(classes.resolve("Page.class"), writer.toByteArray());
    return classes;
  }

  @Test
  void aTraceIsSteppedThroughOverTheSourceAndMarkupStaysText() throws Exception {
    assertThat(
            evaluate(
                validpath("check", classesWithMarkup(), "--format", "html").out(),
                "const line = () => $('#source .current').dataset.line, first = line(); $('#next').click(); return [count('img'), first, line(), $('#source').textContent.includes('onerror'), $('#list').textContent.includes('onerror')];"))
        .isEqualTo("0 | 5 | 6 | true | true");
  }

  @Test
  void aBuildsPageListsByScoreNamesModulesAndShowsEachOnesSource() throws Exception {
    Map<String, String> bodies =
        Map.of(
            "first",
            "return System.getenv(\"FIRST\").length();",
            "second",
            "String second = null; return second.length();");
    Path page = folder.resolve("all.html");
    List<String> merge =
        new ArrayList<>(
            List.of(
                "merge",
                "--title=shop",
                "--category=",
                "--html=" + page,
                "--sarif=" + folder.resolve("all.sarif")));
    for (String module : List.of("first", "second")) {
      Path home = folder.resolve(module);
      Path classes =
          Snippets.module(
              home,
              "App.java",
              "public class App { public int run() { " + bodies.get(module) + " } }");
      validpath("check", classes, "--format=json", "--output", home.resolve("report"));
      merge.addAll(
          List.of("--module=" + module, "--json=" + home.resolve("report"), "--sources=" + home));
    }
    assertThat(validpath(merge.toArray()).status()).isZero();
    assertThat(
            evaluate(
                Files.readString(page),
                "const best = [$('#list small').textContent.split(':')[0], $('#source .current').textContent.includes('second')];"
                    + "$('#list li:last-child button').click();"
                    + "return [$('#title').textContent, ...best, $('#source .current').textContent.includes('FIRST'), $('#model code').textContent];"))
        .isEqualTo("shop | second | true | true | java.lang.System.getenv(String) non-null");
  }

  @Test
  void aComparisonMarksDifferencesAndMarkupStaysText() throws Exception {
    assertThat(
            evaluate(
                validpath(
                        "compare",
                        classesWithMarkup(),
                        "--analysis",
                        "constants",
                        "--solvers",
                        "goto,functional",
                        "--format",
                        "html")
                    .out(),
                "return [count('img'), count('.worse') > 0, $('.best').textContent.includes('onerror'), count('svg circle')];"))
        .isEqualTo("0 | true | true | 4");
  }

  @Test
  void twoThousandFindingsArePagedAndFiltered() throws Exception {
    for (String name : List.of("a", "b")) {
      Snippets.module(
          folder,
          name + "/Many.java",
          "package "
              + name
              + "; public class Many {\n"
              + IntStream.range(0, 1000)
                  .mapToObj(
                      i -> "public int m" + i + "() { String s = null; return s.length(); }\n")
                  .collect(Collectors.joining())
              + "}");
    }
    assertThat(
            evaluate(
                validpath("check", folder.resolve("target"), "--format", "html").out(),
                "const shown = () => $('#count').textContent, choose = (id, value) => { $(id).value = value; $(id).dispatchEvent(new Event('change')); return shown(); }; const seen = [shown(), count('#list li')]; $('#more').click(); return [...seen, count('#list li'), choose('#package', 'b'), choose('#rule', 'null-dereference'), choose('#confidence', 'medium')];"))
        .isEqualTo("2000 of 2000 | 200 | 400 | 1000 of 2000 | 1000 of 2000 | 0 of 2000");
  }

  @Test
  void contextsStandSideBySideAndMarkupStaysText() throws Exception {
    assertThat(
            evaluate(
                validpath(
                        "facts",
                        classesWithMarkup(),
                        "--analysis",
                        "constants",
                        "--solver",
                        "callstring:1",
                        "--contexts",
                        "--format",
                        "html")
                    .out(),
                "const row = [...document.querySelectorAll('.listing tr')].find(each => each.textContent.includes('return text')); return [count('img'), row.cells.length, [...row.cells].some(cell => cell.textContent.includes('onerror')), [...row.cells].some(cell => cell.textContent.includes('other'))];"))
        .isEqualTo("0 | 5 | true | true");
  }

  @Test
  void aTabulationIsSteppedThroughForwardAndBack() throws Exception {
    assertThat(
            evaluate(
                validpath(
                        "graph",
                        "--demo",
                        "--entry",
                        "Contexts.main",
                        "--method",
                        "Contexts.twiceTheNext",
                        "--analysis",
                        "linear-constants",
                        "--format",
                        "html")
                    .out(),
                "const state = () => [count('#worklist li'), count('#overlay .summary'), count('circle[fill=\"#1f2933\"]')].join(); const first = state(); $('#next').click(); const second = state(); $('#next').click(); $('#back').click(); const again = state(); $('#last').click(); const last = state(), summary = $('#summaries').textContent.endsWith('2x'); $('#first').click(); return [first, second, again === second, last.split(',', 2), summary, state()];"))
        .isEqualTo("0,0,0 | 2,0,2 | true | 0,1 | true | 0,0,0");
  }

  @Test
  void theHeapsOfAProvedProgramAreDrawn() throws Exception {
    assertThat(
            evaluate(
                validpath(
                        "shape",
                        Fixtures.compile("lists/Doubly.java"),
                        "--entry",
                        "Doubly.main",
                        "--at",
                        "Doubly:32",
                        "--format",
                        "html")
                    .out(),
                "const texts = [...document.querySelectorAll('svg text')].map(each => each.textContent); return [texts.filter(text => text.startsWith('heap ')).length, texts.includes('prev'), $('svg').getBoundingClientRect().height > 300];"))
        .isEqualTo("5 | true | true");
  }
}
