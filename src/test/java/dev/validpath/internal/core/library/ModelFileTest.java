package dev.validpath.internal.core.library;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.validpath.check.InputException;
import dev.validpath.internal.core.ir.Behaviour;
import dev.validpath.internal.core.library.Model.Trait;
import dev.validpath.internal.core.library.ModelFile.Entry;
import dev.validpath.internal.support.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
  private static final String HEADER = "validpath-models 1\n";

  @Property(tries = 300, seed = "1981")
  void writtenEntriesAreReadBackHoweverTheyAreSaved(
      @ForAll("entries") List<Entry> entries,
      @ForAll("encodings") String encoding,
      @ForAll("lineEnds") String lineEnd,
      @ForAll boolean byteOrderMark) {
    String text = HEADER + entries.stream().map(ModelFileTest::written).collect(joining("\n"));
    String saved =
        (byteOrderMark || !encoding.equals("UTF-8") ? "\ufeff" : "") + text.replace("\n", lineEnd);

    assertThat(read(saved.getBytes(Charset.forName(encoding)))).isEqualTo(entries);
  }

  @Property(tries = 2000, seed = "1981")
  void aGarbledLineIsReadOrLocated(@ForAll("garbledLines") String line) {
    try {
      assertThat(ModelFile.parse("team.models", HEADER + "\n" + line)).hasSizeLessThan(2);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("team.models:3: ");
    }
  }

  @Property(tries = 500, seed = "1981")
  void arbitraryBytesAreRejectedByName(@ForAll byte[] bytes) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("team.models:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.B.find",
        "find nullable",
        "a/b/C.find nullable",
        "a.B.find(String key) nullable",
        "a.B.find(List<String>) nullable",
        "a.B.find(String nullable",
        "a.B.find nullable=0",
        "a.B.find returns",
        "a.B.find returns=-1",
        "a.B.find returns=99999999999",
        "a.B.find non-null-after="
      })
  void aLikelySlipIsLocated(String line) {
    assertThatThrownBy(() -> ModelFile.parse("team.models", HEADER + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("team.models:2: ");
  }

  @Provide
  Arbitrary<List<Entry>> entries() {
    return Combinators.combine(
            Arbitraries.of("B", "a.b.C", "a.B$C", "scala.Predef$", "b\u00fccher.Regal"),
            Arbitraries.of("get", "<init>", "*", "$plus"),
            Arbitraries.of("int", "String", "byte[][]").list().ofMaxSize(3).injectNull(0.3),
            Arbitraries.of(Trait.class)
                .flatMap(ModelFileTest::withValues)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .uniqueElements(Map.Entry::getKey))
        .as(
            (owner, method, parameters, traits) ->
                new Entry(
                    owner,
                    method,
                    parameters,
                    new Model(
                        traits.stream().collect(toMap(Map.Entry::getKey, Map.Entry::getValue)))))
        .list()
        .ofMaxSize(5);
  }

  @Provide
  Arbitrary<String> encodings() {
    return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE");
  }

  @Provide
  Arbitrary<String> lineEnds() {
    return Arbitraries.of("\n", "\r\n", "\r", " \t\n\n", " # why\r\n");
  }

  @Provide
  Arbitrary<String> garbledLines() {
    return Arbitraries.oneOf(
            Arbitraries.of("a.B.c", "a.B.c ", " ", ".", "(", ")", ",", "=", "0", "returns", "pure"),
            Arbitraries.strings().all().excludeChars('\n', '\r').ofMaxLength(3))
        .list()
        .ofMaxSize(10)
        .map(pieces -> String.join("", pieces));
  }

  private static Arbitrary<Map.Entry<Trait, List<String>>> withValues(Trait trait) {
    Arbitrary<List<String>> values =
        switch (trait.takes()) {
          case NONE -> Arbitraries.just(List.of());
          case ARGUMENTS -> Arbitraries.of("0", "1", "254").list().ofMinSize(1).ofMaxSize(3);
          case KINDS -> Arbitraries.of("sql", "html").list().ofMaxSize(2);
          case OPERANDS -> Arbitraries.of("0", "this", "sql:1").list().ofMinSize(1).ofMaxSize(3);
          case NAMES ->
              trait == Trait.DOES
                  ? Arbitraries.of("stores", "!inspects").list().ofMinSize(1).ofMaxSize(2)
                  : trait == Trait.BEHAVES
                      ? Arbitraries.of(Behaviour.spellings().stream().sorted().toList())
                          .map(List::of)
                      : Arbitraries.of("put", "!isEmpty", "os.name")
                          .list()
                          .ofMinSize(1)
                          .ofMaxSize(3);
        };
    return values.map(chosen -> Map.entry(trait, chosen));
  }

  private static String written(Entry entry) {
    List<String> parameters = entry.parameters();
    StringBuilder line = new StringBuilder(entry.className() + "." + entry.method());
    if (parameters != null) {
      line.append('(').append(String.join(", ", parameters)).append(')');
    }
    for (Trait trait : Trait.values()) {
      if (entry.model().has(trait)) {
        String values = String.join(",", entry.model().values(trait));
        line.append(' ').append(trait.spelling()).append(values.isEmpty() ? "" : "=" + values);
      }
    }
    return line.toString();
  }

  private static List<Entry> read(byte[] bytes) {
    try {
      return ModelFile.parse("team.models", TextFiles.decode(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
