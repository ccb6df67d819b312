package org.rbsp.solver.binary;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs indexed tasks on several threads, including the calling thread. */
public final class ParallelLoop {
  private ParallelLoop() {}

  /**
   * Runs {@code task} for each index below {@code taskCount}, waits for all threads, and rethrows
   * the first exception.
   */
  public static void runTasks(int threadCount, int taskCount, IntConsumer task) {
    AtomicInteger nextIndex = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int i; failure.get() == null && (i = nextIndex.getAndIncrement()) < taskCount; ) {
              task.accept(i);
            }
          } catch (RuntimeException | Error throwable) {
            failure.compareAndSet(null, throwable);
          }
        };
    List<Thread> workerThreads =
        IntStream.range(1, Math.min(threadCount, taskCount))
            .mapToObj(i -> new Thread(worker, "rbsp-worker-" + i))
            .toList();
    workerThreads.forEach(Thread::start);
    worker.run();
    // The workers detect an interrupt of this thread through their deadline, so the flag must stay
    // set.
    for (Thread thread : workerThreads) {
      while (thread.isAlive()) {
        LockSupport.parkNanos(100_000);
      }
    }
    Throwable throwable = failure.get();
    if (throwable != null) {
      Throwables.throwIfUnchecked(throwable);
    }
  }
}
