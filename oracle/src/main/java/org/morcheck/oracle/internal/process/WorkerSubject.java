package org.morcheck.oracle.internal.process;

import java.io.IOException;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.morcheck.model.Precision;
import org.morcheck.model.Request;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;

/** A shell command that is started once for each thread, and is told of each problem in a line. */
public final class WorkerSubject implements Subject {
  private final String command;
  private final AuditedMethod method;
  private final Duration timeout;
  private final Precision precision;
  private final Semaphore permits;
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();
  private final AtomicBoolean hasStarted = new AtomicBoolean();
  private volatile boolean closed;

  /** Starts no process yet, and never more than {@code count} at a time. */
  public WorkerSubject(
      String command, AuditedMethod method, Duration timeout, Precision precision, int count) {
    this.command = command;
    this.method = method;
    this.timeout = timeout;
    this.precision = precision;
    permits = new Semaphore(count, true);
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public Answer run(Problem problem, Request request) {
    try {
      permits.acquire();
      try {
        return runOnAny(problem);
      } finally {
        permits.release();
      }
    } catch (IOException e) {
      throw Processes.cannotRun(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Refusal("the run was cancelled");
    }
  }

  private Answer runOnAny(Problem problem) throws IOException, InterruptedException {
    while (true) {
      Worker waiting = idle.poll();
      Worker worker =
          waiting == null ? new Worker(command, method.name(), timeout, hasStarted) : waiting;
      try {
        worker.settle();
        if (!worker.isBroken()) {
          return worker.run(problem, method);
        }
      } finally {
        release(worker);
      }
    }
  }

  private void release(Worker worker) {
    if (worker.isBroken()) {
      worker.close();
      return;
    }
    idle.push(worker);
    if (closed) {
      close();
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Worker worker = idle.poll(); worker != null; worker = idle.poll()) {
      worker.close();
    }
  }
}
