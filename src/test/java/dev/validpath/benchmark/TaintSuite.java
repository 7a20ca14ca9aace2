package dev.validpath.benchmark;

import dev.validpath.ValidPath;
import dev.validpath.check.Confidence;
import dev.validpath.check.Report;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Scores {@code tainted-flow} on FlowDroid's unit tests. Each names its entry methods, and says
 * whether they leak. The tests are read as bytecode and never run.
 */
public final class TaintSuite {
  private static final Pattern TEST_CLASS =
      Pattern.compile("soot/jimple/infoflow/test/junit/(\\w+)Tests\\.class");
  private static final Pattern ENTRY = Pattern.compile("<([\\w.$]+): \\S+ (\\w+)\\(.*\\)>");

  /** These test implicit flows, or bring sources, sinks, library models or Jimple of their own. */
  private static final Set<String> OTHER_QUESTIONS =
      Set.of("ImplicitFlow", "SourceSink", "EasyWrapper", "EasyWrapperList", "HTTP", "Bytecode");

  private TaintSuite() {}

  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    int[] cases = new int[2];
    int[] reported = new int[2];
    for (var each : casesIn(jar).entrySet()) {
      Report report =
          ValidPath.of(jar)
              .exclude("soot.jimple.infoflow.test.junit")
              .entries(each.getKey().toArray(String[]::new))
              .models(Path.of(args[1]))
              .rules("tainted-flow")
              .confidence(Confidence.MEDIUM)
              .check();
      boolean leaks = each.getValue();
      boolean found = !report.findings().isEmpty();
      cases[leaks ? 1 : 0]++;
      reported[leaks ? 1 : 0] += found ? 1 : 0;
      if (found != leaks || !report.complete()) {
        String verdict = found == leaks ? "incomplete" : leaks ? "missed" : "false alarm";
        System.out.println(verdict + "\t" + String.join(" ", each.getKey()));
      }
    }
    System.out.printf(
        "%d of %d leaks found; %d false alarms in %d cases with no leak%n",
        reported[1], cases[1], reported[0], cases[0]);
  }

  /** Returns, for each set of entries, whether it leaks. */
  private static Map<List<String>, Boolean> casesIn(Path jar) throws IOException {
    Map<List<String>, Boolean> cases = new LinkedHashMap<>();
    Set<List<String>> disputed = new HashSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Matcher name = TEST_CLASS.matcher(entry.getName());
        if (name.matches() && !OTHER_QUESTIONS.contains(name.group(1))) {
          ClassNode type = new ClassNode();
          try (InputStream in = zip.getInputStream(entry)) {
            new ClassReader(in).accept(type, 0);
          }
          type.methods.stream()
              .filter(TaintSuite::runs)
              .forEach(test -> add(test, cases, disputed));
        }
      }
    }
    // The same code with two answers: they depend on an option of FlowDroid's.
    cases.keySet().removeAll(disputed);
    return cases;
  }

  private static boolean runs(MethodNode test) {
    List<String> annotations =
        test.visibleAnnotations == null
            ? List.of()
            : test.visibleAnnotations.stream().map(each -> each.desc).toList();
    return annotations.contains("Lorg/junit/Test;") && !annotations.contains("Lorg/junit/Ignore;");
  }

  private static void add(
      MethodNode test, Map<List<String>, Boolean> cases, Set<List<String>> disputed) {
    List<String> entries = new ArrayList<>();
    List<String> calls = new ArrayList<>();
    for (AbstractInsnNode instruction : test.instructions) {
      if (instruction instanceof LdcInsnNode constant && constant.cst instanceof String text) {
        Matcher entry = ENTRY.matcher(text);
        if (entry.matches() && !entry.group(1).contains(".android.")) {
          entries.add(entry.group(1) + "." + entry.group(2));
        }
      } else if (instruction instanceof MethodInsnNode call) {
        calls.add(call.name);
      }
    }
    boolean leaks = calls.contains("checkInfoflow");
    if (!entries.isEmpty() && leaks != calls.contains("negativeCheckInfoflow")) {
      Boolean before = cases.put(entries, leaks);
      if (before != null && before != leaks) {
        disputed.add(entries);
      }
    }
  }
}
