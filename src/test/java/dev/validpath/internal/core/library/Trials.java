package dev.validpath.internal.core.library;

import dev.validpath.internal.core.library.Call.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Holds a claim about a method against real calls, and describes the calls that refute it. */
final class Trials {
  private final Receivers receivers;
  private final Arguments arguments;

  Trials(Path folder) {
    SampleFiles files = new SampleFiles(folder);
    receivers = new Receivers(files);
    arguments = new Arguments(receivers, files);
  }

  /** A single null for a method that has no receiver. */
  List<Sample> receivers(ModelledMethod method) {
    return method.hasReceiver() ? receivers.of(method.owner()) : Collections.singletonList(null);
  }

  List<Call> calls(ModelledMethod method, Sample receiver) {
    return Call.combining(method, receiver, arguments.of(method, receiver));
  }

  List<Call> calls(ModelledMethod method) {
    return receivers(method).stream().flatMap(sample -> calls(method, sample).stream()).toList();
  }

  /** The calls that have this value at the position, and every combination elsewhere. */
  List<Call> callsWith(ModelledMethod method, int position, Object value) {
    List<Call> calls = new ArrayList<>();
    for (Sample receiver : receivers(method)) {
      List<List<Sample>> values = arguments.of(method, receiver);
      values.set(position, List.of(Sample.of(value)));
      calls.addAll(Call.combining(method, receiver, values));
    }
    return calls;
  }

  /** Claims that the method fails with this value at the position, and because of it. */
  List<String> failsOn(ModelledMethod method, int position, Object value) {
    List<String> faults = new ArrayList<>();
    for (Call call : callsWith(method, position, value)) {
      if (call.run().returned()) {
        faults.add("returns: " + call);
      }
    }
    if (calls(method).stream().noneMatch(call -> call.run().returned())) {
      faults.add("no sample call returns: " + method);
    }
    for (Sample receiver : receivers(method)) {
      List<Call> calls = calls(method, receiver);
      if (faults.isEmpty() && calls.stream().noneMatch(call -> blames(call, position, value))) {
        faults.add("fails in the same way without " + value + ": " + calls.get(0));
      }
    }
    return faults;
  }

  private static boolean blames(Call valid, int position, Object value) {
    Throwable without = valid.run().thrown();
    // An immutable receiver refuses every argument, so the claim holds for it all the same.
    return without == null
        || without instanceof UnsupportedOperationException
        || !without.getClass().isInstance(valid.with(position, value).run().thrown());
  }

  /** Claims that each of the calls that returns has such an outcome, and that one does return. */
  static List<String> returnsOnly(
      ModelledMethod method, List<Call> calls, Predicate<Outcome> expected) {
    List<String> faults = new ArrayList<>();
    boolean returned = false;
    for (Call call : calls) {
      Outcome outcome = call.run();
      returned |= outcome.returned();
      if (outcome.returned() && !expected.test(outcome)) {
        faults.add("returns " + outcome.result() + ": " + call);
      }
    }
    return returned ? faults : List.of("no sample call returns: " + method);
  }
}
