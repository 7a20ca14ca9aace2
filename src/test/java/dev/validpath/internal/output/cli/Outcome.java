package dev.validpath.internal.output.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** What a user sees of one run. */
record Outcome(int status, String out, String err) {
  /** Runs the command line in this JVM; each argument stands for its {@code toString()}. */
  static Outcome validpath(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Outcome(status, out.toString(), err.toString());
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  List<JsonObject> objects(String key) {
    return json().getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** Returns one key's value from each object in a top-level array. */
  List<String> column(String array, String key) {
    return objects(array).stream().map(object -> object.get(key).getAsString()).toList();
  }
}
