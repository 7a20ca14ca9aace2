package dev.validpath.internal.check.custom;

import dev.validpath.analysis.CustomAnalysis;
import dev.validpath.check.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads authors' analyses from the JARs and folders that the user names, and from nothing else.
 * Unlike a {@code URLClassLoader} it ignores a manifest's class path, which could lead to an input.
 */
public final class AnalysisLoader extends ClassLoader {
  /** The name by which a stack trace tells an author's code from ours. */
  public static final String NAME = "validpath-analysis";

  private final List<Path> roots;

  /** Throws an {@link InputException} if a root is missing, or is also analysed. */
  public AnalysisLoader(List<Path> roots, List<Path> analysed) {
    super(NAME, CustomAnalysis.class.getClassLoader());
    this.roots = roots.stream().map(AnalysisLoader::real).toList();
    for (Path root : this.roots) {
      for (Path input :
          analysed.stream().filter(Files::exists).map(AnalysisLoader::real).toList()) {
        boolean holdsItsClasses =
            input.startsWith(root)
                && (Files.isDirectory(input) || input.toString().endsWith(".class"));
        if (root.startsWith(input) || holdsItsClasses) {
          throw new InputException(
              "--analysis-path "
                  + root
                  + " overlaps "
                  + input
                  + ", and analysed code is never loaded; keep the analysis apart");
        }
      }
    }
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw new InputException("--analysis-path " + path + ": no such file");
    }
  }

  /** Makes the analysis of a class, or throws an {@link InputException} that says why not. */
  public CustomAnalysis create(String className) {
    String failure = "--analysis " + className + ": ";
    try {
      Class<?> type = Class.forName(className, false, this);
      if (!CustomAnalysis.class.isAssignableFrom(type)) {
        throw new InputException(failure + "it does not implement an analysis of ValidPath");
      }
      return type.asSubclass(CustomAnalysis.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new InputException(
          failure
              + "no such class in --analysis-path; give its package too, and $ before a nested class");
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw new InputException(failure + "it cannot be made: " + e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new InputException(
          failure + "it must be a public class with a public constructor that takes no arguments");
    } catch (LinkageError e) {
      throw new InputException(failure + "it cannot be loaded: " + e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = read(name.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] bytes = read(name);
    return bytes == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(bytes);
  }

  private byte @Nullable [] read(String name) {
    for (Path root : roots) {
      try {
        byte[] bytes = Files.isDirectory(root) ? fromFolder(root, name) : fromJar(root, name);
        if (bytes != null) {
          return bytes;
        }
      } catch (IOException e) {
        throw new InputException("--analysis-path " + root + ": not a readable JAR or folder");
      }
    }
    return null;
  }

  private static byte @Nullable [] fromFolder(Path folder, String name) throws IOException {
    Path file = folder.resolve(name).normalize();
    return file.startsWith(folder) && Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
  }

  private static byte @Nullable [] fromJar(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      return entry == null ? null : zip.getInputStream(entry).readAllBytes();
    }
  }
}
