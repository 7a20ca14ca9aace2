package dev.validpath.benchmark;

import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The floor for any checker: parses each class of a JAR, and does nothing with it. */
public final class PlainParse {
  private PlainParse() {}

  public static void main(String[] arguments) throws IOException {
    int methods = 0;
    try (ZipFile jar = new ZipFile(arguments[0])) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          ClassNode parsed = new ClassNode();
          new ClassReader(jar.getInputStream(entry)).accept(parsed, ClassReader.SKIP_FRAMES);
          methods += parsed.methods.size();
        }
      }
    }
    System.out.println(methods);
  }
}
