package dev.validpath.junit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a parameter of type {@link Fixture}, which JUnit then supplies. Equal annotations share one
 * fixture, so a program is loaded once for the whole run.
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(FixtureResolver.class)
public @interface Analysed {
  /** JARs, folders, class files or Jimple files, relative to the working folder. */
  String[] value() default {};

  /** Classes, each with those nested in it. They are read as bytes, and never initialized. */
  Class<?>[] classes() default {};

  /** Entries of a closed world, each {@code Class.method}. By default the world is open. */
  String[] entries() default {};
}
