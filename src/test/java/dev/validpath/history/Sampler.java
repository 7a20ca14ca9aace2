package dev.validpath.history;

import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import dev.validpath.internal.check.CheckOptions;
import dev.validpath.internal.check.Checker;
import dev.validpath.internal.check.Rules;
import dev.validpath.internal.check.nullness.Suspicion;
import dev.validpath.internal.check.nullness.Suspicions;
import dev.validpath.internal.check.nullness.Verdict;
import dev.validpath.internal.check.rule.Focus;
import dev.validpath.internal.check.rule.RuleContext;
import dev.validpath.internal.core.dataflow.Engine;
import dev.validpath.internal.core.dataflow.Numbering;
import dev.validpath.internal.core.ir.Descriptors;
import dev.validpath.internal.core.ir.Expression;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import dev.validpath.internal.core.ir.Statement;
import dev.validpath.internal.core.program.Program;
import dev.validpath.internal.load.Loader;
import dev.validpath.internal.load.options.LoadOptions;
import dev.validpath.internal.load.options.Translation;
import dev.validpath.internal.query.Solvers;
import dev.validpath.testing.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the checker up to its suspicions, and labels them. */
final class Sampler {
  private record Line(String className, int number) {}

  private interface Labeller {
    Sample label(Suspicion first, Sample unlabelled);
  }

  private Sampler() {}

  /** Takes the classes of the bugs that are a check, which stay out of the fit. */
  static Library of(Release release, Path jars, Set<String> heldOutClasses) throws IOException {
    List<LaterGuards.Value> values =
        LaterGuards.between(release.jar(jars, release.old()), release.jar(jars, release.later()));
    Map<Line, Boolean> judged =
        Files.readAllLines(Fixtures.TESTDATA.resolve("history/labelled.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(cells -> cells[0].equals(release.name()))
            .collect(
                Collectors.toMap(
                    cells -> new Line(cells[1], Integer.parseInt(cells[2])),
                    cells -> cells[3].equals("BUG")));
    Map<Line, List<Integer>> byLine = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      for (int line : values.get(i).lines()) {
        byLine
            .computeIfAbsent(new Line(values.get(i).className(), line), unused -> new ArrayList<>())
            .add(i);
      }
    }
    Program program =
        Loader.load(
            LoadOptions.of(release.jar(jars, release.old())).withThreads(1), Translation.LEAN);
    List<Sample> samples =
        samples(
            program,
            (first, sample) -> {
              List<Integer> onLine =
                  byLine.getOrDefault(new Line(sample.className(), sample.line()), List.of());
              Set<String> sources = sourcesOf(first);
              LaterGuards.Fate fate =
                  onLine.stream()
                      .map(values::get)
                      .filter(value -> sources.contains(value.source()))
                      .map(LaterGuards.Value::fate)
                      .max(Comparator.comparing(LaterGuards.Fate::isScored))
                      .orElse(null);
              List<Integer> guards =
                  onLine.stream().filter(i -> values.get(i).fate().isScored()).toList();
              boolean faulty = !guards.isEmpty() || fate == LaterGuards.Fate.GUARDED_AGAIN;
              boolean leftOut =
                  heldOutClasses.contains(sample.className())
                      || (!faulty && fate == LaterGuards.Fate.MENDED_AT_ORIGIN);
              // Code that is gone may have been mended unseen, and a guard in a rewrite may be no
              // mend.
              return sample
                  .labelled(
                      faulty,
                      leftOut
                          ? 0
                          : fate == LaterGuards.Fate.KEPT || fate == LaterGuards.Fate.GUARDED
                              ? 1
                              : 0.5,
                      guards)
                  .judged(
                      leftOut ? null : judged.remove(new Line(sample.className(), sample.line())));
            });
    Report others =
        Checker.check(
            () -> program,
            LoadOptions.of().withThreads(1),
            CheckOptions.of(Confidence.MEDIUM).withRules(Set.of(Rules.named("uninitialized-read"))),
            (finding, node) -> {});
    return new Library(
        release.name(),
        release.scored(),
        program.applicationProcedures().size(),
        (int) values.stream().filter(value -> value.fate().isScored()).count(),
        others.findings().size(),
        samples);
  }

  /** The names that {@link MethodUses} gives the value. */
  private static Set<String> sourcesOf(Suspicion suspicion) {
    Node node = suspicion.sink().node();
    Procedure method = node.procedure();
    List<String> types =
        Stream.concat(
                method.isStatic() ? Stream.of() : Stream.of("L"),
                Descriptors.parameters(method.descriptor()).stream())
            .toList();
    return method.code().sourcesOf(node, suspicion.sink().operand()).stream()
        .map(
            source ->
                source.node().statement() instanceof Statement.Call call
                    ? "call " + call.name()
                    : source.value() instanceof Expression.FieldRead read
                        ? "field " + read.field().name()
                        : "parameter "
                            + (source.parameter() < 0
                                ? -1
                                : types.stream()
                                    .limit(source.parameter())
                                    .mapToInt(type -> type.equals("J") || type.equals("D") ? 2 : 1)
                                    .sum()))
        .collect(Collectors.toSet());
  }

  /** The fixtures that say which of their lines have findings. */
  static Library ofFixtures() throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (String fixture : Fixtures.all()) {
      String text = Files.readString(Fixtures.TESTDATA.resolve(fixture));
      // What a fixture suppresses is no look-alike, and contracts and triggers do not go by the
      // score.
      if ((text.contains("// expect finding") || !text.contains("// expect "))
          && !fixture.matches("(suppression|contracts|applications|triggers).*")) {
        samples.addAll(
            marked(Fixtures.compile(fixture), Fixtures.TESTDATA.resolve(fixture).getParent()));
      }
    }
    samples.addAll(
        marked(Fixtures.compile("reasons/plain"), Fixtures.TESTDATA.resolve("reasons/plain")));
    samples.addAll(marked(Fixtures.service(), Fixtures.TESTDATA.resolve("service")));
    return new Library("fixtures", false, 0, 0, 0, samples);
  }

  private static List<Sample> marked(Path classes, Path sources) {
    return mergedByLine(
        samples(
            Loader.load(LoadOptions.of(classes), Translation.LEAN),
            (first, sample) -> {
              Path file =
                  sources.resolve(first.blamed().procedure().inSource().owner().sourcePath());
              String line = Files.exists(file) ? lineOf(file, sample.line()) : "hint=";
              // A null that is read too early is reported as that.
              boolean faulty = line.contains("finding=null-dereference") || line.endsWith("// bug");
              boolean byTrigger = first.trigger() != null || first.needsTrigger();
              return sample.labelled(
                  faulty,
                  byTrigger || (!faulty && (line.contains("hint=") || line.contains("finding=")))
                      ? 0
                      : 1,
                  List.of());
            }));
  }

  /** A mark is about a line, so any of its sinks may give the finding. */
  private static List<Sample> mergedByLine(List<Sample> samples) {
    return List.copyOf(
        samples.stream()
            .collect(
                Collectors.toMap(
                    sample -> new Line(sample.className(), sample.line()),
                    sample -> sample,
                    Sample::plus,
                    LinkedHashMap::new))
            .values());
  }

  private static String lineOf(Path file, int number) {
    try {
      return Files.readAllLines(file).get(number - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Sample> samples(Program program, Labeller labeller) {
    Suspicions suspicions = suspicionsOf(program);
    List<Sample> samples = new ArrayList<>();
    Numbering<Object> values = new Numbering<>();
    for (Procedure method : suspicions.methods()) {
      suspicions.forEachSink(
          method.code().nodes(),
          sink -> true,
          Confidence.MEDIUM,
          (sink, found) -> {
            List<Suspicion> live = found.stream().filter(Verdict::mayBeShown).toList();
            if (!live.isEmpty()) {
              Suspicion first = live.get(0);
              samples.add(
                  labeller.label(
                      first,
                      new Sample(
                          first.blamed().procedure().inSource().owner().name(),
                          first.blamed().line(),
                          values.add(List.of(method, first.value())),
                          live.stream().anyMatch(Suspicion::manifest),
                          live.stream()
                              .map(each -> Sample.bitsOf(each.reasons()))
                              .distinct()
                              .toList(),
                          false,
                          0,
                          List.of(),
                          null)));
            }
          });
    }
    return samples;
  }

  static Suspicions suspicionsOf(Program program) {
    Engine engine = Solvers.named(Solvers.TABULATION);
    return new Suspicions(
        Rules.named("null-dereference"),
        new RuleContext(
            program,
            Confidence.MEDIUM,
            Focus.EVERYWHERE,
            engine,
            engine,
            LoadOptions.of().withThreads(1),
            Set.of()),
        reasons -> true);
  }
}
