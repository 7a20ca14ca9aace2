package dev.validpath.release;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.validpath.internal.output.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;

/** One run of the command line. It keeps no messages, as their wording is not promised. */
record Run(int status, String out) {
  static Run of(String... arguments) {
    StringWriter out = new StringWriter();
    int status = Main.run(arguments, new PrintWriter(out), new PrintWriter(Writer.nullWriter()));
    return new Run(status, out.toString());
  }

  boolean finished() {
    return status == 0 || status == 1;
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** One key's distinct values in the objects of a top-level array, sorted. */
  List<String> column(String array, String key) {
    return json().getAsJsonArray(array).asList().stream()
        .map(each -> each.getAsJsonObject().get(key).getAsString())
        .distinct()
        .sorted()
        .toList();
  }
}
