package dev.validpath.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Lets threads that each own a share of some state send each other the work that touches another's
 * share. It serves one run, which is over when no thread has work and none is on its way.
 */
public final class Mailboxes {
  private static final List<Runnable> CLOSED = List.of();

  private final List<BlockingQueue<List<Runnable>>> inboxes = new ArrayList<>();

  /** For each sender, a batch for each receiver. */
  private final List<List<List<Runnable>>> outboxes = new ArrayList<>();

  /** The threads that are busy, and the batches that none has taken yet. */
  private final AtomicInteger unfinished;

  private volatile boolean closed;

  public Mailboxes(int threads) {
    unfinished = new AtomicInteger(threads);
    while (inboxes.size() < threads) {
      inboxes.add(new LinkedBlockingQueue<>());
      outboxes.add(
          new ArrayList<>(Stream.<List<Runnable>>generate(ArrayList::new).limit(threads).toList()));
    }
  }

  /** Only the sender's thread may call this. Before the run, that is the caller's for all. */
  public void send(int sender, int receiver, Runnable work) {
    outboxes.get(sender).get(receiver).add(work);
  }

  /** Takes what does a little of a thread's own work, and says whether there was any. */
  public void run(IntPredicate step) {
    Workers.together(inboxes.size(), thread -> run(thread, step));
  }

  private void run(int thread, IntPredicate step) {
    try {
      while (!closed) {
        serve(thread);
        boolean worked = step.test(thread);
        post(outboxes.get(thread));
        if (!worked) {
          await(thread);
        }
      }
    } finally {
      close();
    }
  }

  private void post(List<List<Runnable>> batches) {
    for (int receiver = 0; receiver < batches.size(); receiver++) {
      if (!batches.get(receiver).isEmpty()) {
        unfinished.incrementAndGet();
        inboxes.get(receiver).add(batches.set(receiver, new ArrayList<>()));
      }
    }
  }

  /** Runs what has come for a thread that is still busy. */
  private void serve(int thread) {
    for (List<Runnable> batch; !closed && (batch = inboxes.get(thread).poll()) != null; ) {
      unfinished.decrementAndGet();
      batch.forEach(Runnable::run);
    }
  }

  /** Waits for a batch and runs it, for a thread that has nothing left to do. */
  private void await(int thread) {
    if (unfinished.decrementAndGet() == 0) {
      close();
    }
    try {
      if (!closed) {
        inboxes.get(thread).take().forEach(Runnable::run);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the analysis was interrupted");
    }
  }

  /** Ends every thread's work, because it is done or because one has failed. */
  private void close() {
    closed = true;
    inboxes.forEach(inbox -> inbox.add(CLOSED));
  }
}
