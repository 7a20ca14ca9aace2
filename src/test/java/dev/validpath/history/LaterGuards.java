package dev.validpath.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** What a later release did to each value that an old one dereferences. */
final class LaterGuards {
  /** A method that gains this many tests was rewritten, and not mended. */
  private static final int MIN_TESTS_OF_A_REWRITE = 4;

  enum Fate {
    KEPT,
    /** The same method tests it, and did not before. */
    GUARDED,
    /** The same, in a rewrite. It is scored, and counts half in the fit. */
    GUARDED_IN_REWRITE,
    /** It was tested somewhere in the method, and is tested more often. It is for the fit alone. */
    GUARDED_AGAIN,
    /** The method that it comes from no longer returns null. It is left out of the fit. */
    MENDED_AT_ORIGIN;

    boolean isScored() {
      return this == GUARDED || this == GUARDED_IN_REWRITE;
    }
  }

  record Value(Fate fate, String className, String source, List<Integer> lines) {}

  private record Method(String className, String name, String descriptor) {}

  private LaterGuards() {}

  static List<Value> between(Path old, Path later) throws IOException {
    Map<Method, MethodUses> before = read(old);
    Map<Method, MethodUses> after = read(later);
    Set<String> mended = new HashSet<>();
    before.forEach(
        (method, uses) -> {
          if (uses.returnsNull && after.containsKey(method) && !after.get(method).returnsNull) {
            mended.add("call " + method.name());
          }
        });
    List<Value> values = new ArrayList<>();
    before.forEach(
        (method, uses) ->
            uses.dereferenced.forEach(
                (source, lines) -> {
                  MethodUses now = after.get(method);
                  if (now != null && now.dereferenced.containsKey(source)) {
                    values.add(
                        new Value(
                            fateOf(source, uses, now, mended),
                            method.className(),
                            source,
                            List.copyOf(lines)));
                  }
                }));
    return values;
  }

  private static Fate fateOf(
      String source, MethodUses before, MethodUses after, Set<String> mended) {
    if (after.tests.getOrDefault(source, 0) <= before.tests.getOrDefault(source, 0)) {
      return mended.contains(source) ? Fate.MENDED_AT_ORIGIN : Fate.KEPT;
    }
    long gained =
        after.tests.keySet().stream().filter(each -> !before.tests.containsKey(each)).count();
    return before.tests.containsKey(source)
        ? Fate.GUARDED_AGAIN
        : gained >= MIN_TESTS_OF_A_REWRITE ? Fate.GUARDED_IN_REWRITE : Fate.GUARDED;
  }

  private static Map<Method, MethodUses> read(Path jar) throws IOException {
    Map<Method, MethodUses> methods = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        // Numbered classes and lambdas cannot be matched across releases.
        if (entry.getName().endsWith(".class")
            && !entry.getName().startsWith("META-INF")
            && !entry.getName().matches(".*\\$\\d.*")) {
          ClassNode type = new ClassNode();
          new ClassReader(zip.getInputStream(entry)).accept(type, ClassReader.SKIP_FRAMES);
          for (MethodNode method : type.methods) {
            if ((method.access & Opcodes.ACC_SYNTHETIC) == 0) {
              methods.put(
                  new Method(type.name.replace('/', '.'), method.name, method.desc),
                  new MethodUses(type.name, method));
            }
          }
        }
      }
    } catch (AnalyzerException e) {
      throw new IOException(jar + " has code that does not verify", e);
    }
    return methods;
  }
}
