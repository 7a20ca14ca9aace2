package dev.validpath.history;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The samples of one release, or of the fixtures.
 *
 * @param otherFindings the default findings that no score decides
 */
record Library(
    String name, boolean scored, int methods, int guards, int otherFindings, List<Sample> samples) {
  static Library read(Path file) throws IOException {
    return new Gson().fromJson(Files.readString(file), Library.class);
  }

  /** One sample for each value of each method, as later uses would count the same fact again. */
  List<Sample> firstUses() {
    BitSet seen = new BitSet();
    List<Sample> first = new ArrayList<>();
    for (Sample sample : samples) {
      if (!seen.get(sample.value())) {
        first.add(sample);
      }
      seen.set(sample.value());
    }
    return first;
  }

  void write(Path file) throws IOException {
    Files.writeString(file, new Gson().toJson(this));
  }
}
