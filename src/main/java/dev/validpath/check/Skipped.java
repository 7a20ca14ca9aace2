package dev.validpath.check;

/** Something that was not analysed. Only ValidPath implements this. */
public interface Skipped {
  /** Returns the file, class, method or phase that was left out. */
  String where();

  /** Returns why, in one line. */
  String reason();
}
