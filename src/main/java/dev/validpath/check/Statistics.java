package dev.validpath.check;

/** The size of what was analysed. Only ValidPath implements this. */
public interface Statistics {
  /** Returns the number of classes in the inputs. */
  int classes();

  /** Returns the number of the inputs' methods that were analysed. */
  int methods();

  /** Returns the number of classes that the code calls and the class path lacks. */
  int missingClasses();

  /** Returns the number of calls into missing classes, which count as unknown code. */
  int unresolvedCalls();
}
