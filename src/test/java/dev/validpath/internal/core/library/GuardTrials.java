package dev.validpath.internal.core.library;

import dev.validpath.internal.core.library.Call.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;

/** Tries {@code non-null-after}: calls a guard, and then the guarded method on the same object. */
record GuardTrials(Trials trials) {
  /** A guard may come from a subtype, as {@code push} does before {@code Queue.poll}. */
  private static final List<Class<?>> SUBTYPES =
      List.of(Deque.class, BlockingQueue.class, Map.class);

  List<String> faults(ModelledMethod guarded) {
    List<String> faults = new ArrayList<>();
    for (String guard : guarded.values()) {
      if (guard.contains(".")) {
        faults.addAll(faultsOfView(guarded, guard));
        continue;
      }
      boolean passed = false;
      for (Sample receiver : trials.receivers(guarded)) {
        for (Call first : guardCalls(guarded, receiver, guard.replace("!", ""))) {
          for (Call second : trials.calls(guarded, receiver)) {
            Outcome outcome = run(first, guard.startsWith("!"), second);
            if (outcome != null && outcome.returned()) {
              passed = true;
              if (outcome.result() == null) {
                faults.add("null after " + guard + ": " + second);
              }
            }
          }
        }
      }
      if (!passed) {
        faults.add("no sample passes " + guard + ": " + guarded);
      }
    }
    return faults;
  }

  private List<Call> guardCalls(ModelledMethod guarded, Sample receiver, String name) {
    Object value = receiver == null ? null : receiver.make();
    Call.release(value);
    return Stream.concat(
            Stream.of(guarded.owner()), SUBTYPES.stream().filter(type -> type.isInstance(value)))
        .flatMap(type -> Arrays.stream(type.getMethods()))
        .filter(method -> method.getName().equals(name))
        .distinct()
        .map(method -> new ModelledMethod(guarded.owner(), method, List.of()))
        .flatMap(guard -> trials.calls(guard, receiver).stream())
        .toList();
  }

  /** The guarded call's outcome, or null if the guard did not let it through. */
  private static Outcome run(Call guard, boolean negated, Call guarded) {
    if (guarded.receiver() != null) {
      Object target = guarded.receiver().make();
      try {
        return runOn(target, guard, negated, guarded);
      } finally {
        Call.release(target);
      }
    }
    // The one static guard asks whether the thread is a pool's.
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      return CompletableFuture.supplyAsync(() -> runOn(null, guard, negated, guarded), pool).join();
    } finally {
      pool.shutdown();
    }
  }

  private static Outcome runOn(Object target, Call guard, boolean negated, Call guarded) {
    Outcome answer = guard.runOn(target);
    if (!answer.returned() || passes(guard.method().name(), answer.result()) == negated) {
      return null;
    }
    if (guarded.arguments().isEmpty()
        || (answer.arguments().isEmpty() && answer.result() instanceof Boolean)) {
      return guarded.runOn(target);
    }
    // Any other guard without an argument lists the keys.
    List<?> keys = answer.arguments().isEmpty() ? listed(answer.result()) : answer.arguments();
    return keys.isEmpty()
            || !guarded.method().member().getParameterTypes()[0].isInstance(keys.get(0))
        ? null
        : guarded.with(0, keys.get(0)).runOn(target);
  }

  private static boolean passes(String guard, Object result) {
    if (result instanceof Boolean answer) {
      return answer;
    }
    if (result instanceof Integer count) {
      return count != 0;
    }
    // A look-up must have found something; what a write returns says nothing.
    return result != null || !(guard.equals("get") || guard.startsWith("peek"));
  }

  private static List<?> listed(Object keys) {
    return keys instanceof Enumeration<?> old
        ? Collections.list(old)
        : List.copyOf((Collection<?>) keys);
  }

  /** For a guard such as {@code getenv.containsKey}: every key of the view must find something. */
  private List<String> faultsOfView(ModelledMethod guarded, String guard) {
    Call call = trials.calls(guarded).get(0);
    Map<?, ?> view =
        (Map<?, ?>)
            guardCalls(guarded, null, guard.substring(0, guard.indexOf('.'))).stream()
                .filter(each -> each.arguments().isEmpty())
                .findFirst()
                .orElseThrow()
                .run()
                .result();
    return view.keySet().stream()
        .map(key -> call.with(0, key))
        .filter(each -> each.run().result() == null)
        .map(each -> "null after " + guard + ": " + each)
        .toList();
  }
}
