package dev.validpath.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The parts of a solver among which a graph's procedures are shared out, one for each thread. */
public final class Shares<Part> {
  /** Each share indexes every node, which costs memory. */
  private static final int MAX_COUNT = 4;

  /**
   * Neighbours often call each other, so they stay together where that leaves enough runs to even
   * out.
   */
  private static final int MAX_RUN_LENGTH = 16;

  private static final int MIN_RUNS = 128;

  private final List<Part> parts = new ArrayList<>();
  private final int count;
  private final int runLength;
  private final Mailboxes mailboxes;

  /** One of the shares, as its own part sees it. */
  public record Share<Part>(Shares<Part> all, int number) {
    public boolean owns(int procedure) {
      return all.ownerOf(procedure) == number;
    }

    /** Has the work done by the thread of another share. */
    public void send(int receiver, Consumer<Part> work) {
      Part part = all.parts.get(receiver);
      all.mailboxes.send(number, receiver, () -> work.accept(part));
    }
  }

  public static <Part> Shares<Part> one() {
    return new Shares<>(1, 0);
  }

  public Shares(int threads, int procedures) {
    runLength = Math.max(1, Math.min(MAX_RUN_LENGTH, procedures / MIN_RUNS));
    count = Math.min(threads, MAX_COUNT);
    mailboxes = new Mailboxes(count);
  }

  public int count() {
    return count;
  }

  public int ownerOf(int procedure) {
    return count == 1 ? 0 : procedure / runLength % count;
  }

  /** Gives the next share to a part. */
  public Share<Part> add(Part part) {
    parts.add(part);
    return new Share<>(this, parts.size() - 1);
  }

  /** Takes what does a little of a part's work, and says whether there was any. */
  public void run(Predicate<Part> step) {
    mailboxes.run(number -> step.test(parts.get(number)));
  }
}
