package dev.validpath.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.validpath.testing.Snippets;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is the body of a public class {@code Api}, before and after a change. */
class PublicTypesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0} -> {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public void m() {}                         | ''                                          | Api#m() is gone
          protected void m() {}                      | void m() {}                                 | Api#m() is gone
          public void m() {}                         | protected void m() {}                       | lost [public]
          public void m() {}                         | public final void m() {}                    | lost [overridable]
          public void m() {}                         | public static void m() {}                   | lost [instance
          public static void m() {}                  | public void m() {}                          | lost [static]
          public void m(int n) {}                    | public void m(long n) {}                    | Api#m(int) is gone
          public void m(int... n) {}                 | public void m(int[] n) {}                   | lost [varargs]
          public native Object m();                  | public native String m();                   | lost [returns java.lang.Object]
          public native Set<String> m();             | public native Set<Object> m();              | lost [returns java.util.Set<java.lang.String>]
          public void m(Set<?> s) {}                 | public void m(Set<Object> s) {}             | lost [takes
          public <T> void m() {}                     | public <T extends Number> void m() {}       | lost [<java.lang.Object>]
          public void m() {}                         | public void m() throws Exception {}         | lost [throws []]
          public void m() throws Exception {}        | public void m() {}                          | lost [throws [java.lang.Exception]]
          ''                                         | public Api(int n) {}                        | Api#<init>() is gone
          public int f;                              | public final int f = 0;                     | lost [writable]
          public int f;                              | public long f;                              | lost [type int]
          public static final int F = 1;             | public static final int F = 2;              | lost [value 1]
          public class C {}                          | class C {}                                  | Api$C is gone
          public class C {}                          | public final class C {}                     | lost [extendable]
          public class C {}                          | public abstract class C {}                  | lost [instantiable]
          public class C {}                          | public static class C {}                    | lost [inner]
          public static class C {}                   | public class C {}                           | lost [static]
          public class C<T> {}                       | public class C<T, U> {}                     | lost [<java.lang.Object>]
          public class C implements Cloneable {}     | public class C {}                           | lost [extends java.lang.Cloneable]
          public interface I extends Set<String> {}  | public interface I extends Set<Long> {}     | extends java.util.Set<java.lang.String>
          public interface I {}                      | public abstract static class I {}           | interface]
          public interface I {}                      | public sealed interface I {} record R() implements I {} | lost [extendable]
          public interface I {}                      | public interface I { void m(); }            | Api$I#m() is newly abstract
          public interface I {}                      | public interface I extends Runnable {}      | Api$I#run() is newly abstract
          public interface I { default void m() {} } | public interface I { void m(); }            | Api$I#m() is newly abstract
          public abstract class C {}                 | public abstract class C { abstract void m(); } | Api$C#m() is newly abstract
          public enum E { A, B }                     | public enum E { A }                         | Api$E#B is gone
          public enum E { A, B }                     | public enum E { B, A }                      | lost [after A]
          public record R(int a, int b) {}           | public record R(int b, int a) {}            | lost [components (int a, int b)]
          public @interface A {}                     | public @interface A { int n(); }            | Api$A#n() is newly abstract
          public @interface A { int n() default 1; } | public @interface A { int n(); }            | lost [default 1]
          public @interface A { int[] n() default 1; } | public @interface A { int[] n() default 2; } | lost [default [1]]
          public @interface A {}                     | @Target(ElementType.TYPE) public @interface A {} | lost [target any]
          @Retention(RetentionPolicy.RUNTIME) public @interface A {} | public @interface A {}      | lost [retention RUNTIME]
          """)
  void reportsABreak(String before, String after, String expected) throws IOException {
    assertThat(breaks("p", before, after)).anySatisfy(each -> assertThat(each).contains(expected));
  }

  @ParameterizedTest(name = "{0} -> {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                  | public int f; public void m() {} public interface I { void m(); }
          void m() {} private int f;          | ''
          class C { public void m() {} }      | ''
          public final void m() {}            | public void m() {}
          public void m(int[] n) {}           | public void m(int... n) {}
          public void m() {}                  | public void m() throws IllegalStateException {}
          public <T> void m(Set<T> s) {}      | public <U> void m(Set<U> s) {}
          public native String toString();    | ''
          public final class C {}             | public class C implements Cloneable {}
          public class C { public void m() {} } | class B { public void m() {} } public class C extends B {}
          public interface I {}               | public interface I { default void m() {} }
          public interface I { void m(); }    | public interface I { default void m() {} }
          public interface Closed {}          | public interface Closed { void m(); }
          public abstract class C { C() {} }  | public abstract class C { C() {} public abstract void m(); }
          public enum E { A, C }              | public enum E { A, B, C }
          public @interface A {}              | public @interface A { int n() default 1; }
          """)
  void passesAHarmlessChange(String before, String after) throws IOException {
    assertThat(breaks("p", before, after)).isEmpty();
  }

  @Test
  void promisesNothingOfInternalPackages() throws IOException {
    assertThat(breaks("p.internal.q", "public void m() {}", "")).isEmpty();
  }

  private List<String> breaks(String inPackage, String before, String after) throws IOException {
    Path record = folder.resolve("record");
    describe(inPackage, before).write(record);
    return PublicTypes.breaks(Promises.read(record), describe(inPackage, after));
  }

  private Promises describe(String inPackage, String body) throws IOException {
    Path classes =
        Snippets.module(
            Files.createTempDirectory(folder, "module"),
            "Api.java",
            "package %s; import java.lang.annotation.*; import java.util.*; public class Api { %s }"
                .formatted(inPackage, body));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      return PublicTypes.of(Classes.below(classes, loader), Set.of("p.Api$Closed"));
    }
  }
}
