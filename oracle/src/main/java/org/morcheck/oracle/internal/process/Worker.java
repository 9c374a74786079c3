package org.morcheck.oracle.internal.process;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Subject;

/** One long-lived process that answers problem after problem. It serves one thread at a time. */
final class Worker {
  private static final long POLL_MILLISECONDS = 50;
  private static final long GRACE_MILLISECONDS = 1000;

  private final Exchange files = new Exchange(Processes.newFolder());
  private final Transcript transcript = new Transcript();

  /** One reply too many is enough to tell; the rest of a flood is dropped. */
  private final BlockingQueue<Reply> replies = new LinkedBlockingQueue<>(2);

  private final Process process;
  private final Duration timeout;
  private final AtomicBoolean hasStarted;
  private boolean owesReply;
  private boolean broken;

  /**
   * Starts the command.
   *
   * @param hasStarted whether any copy has replied; from then on, exit code 127 is a crash
   */
  Worker(String command, String method, Duration timeout, AtomicBoolean hasStarted)
      throws IOException {
    this.hasStarted = hasStarted;
    this.timeout = timeout;
    process =
        Processes.start(
            command,
            builder -> {
              builder.environment().put("MORCHECK_METHOD", method);
              return builder;
            });
    transcript.follow(
        process.getInputStream(), line -> Reply.parse(line).map(replies::offer).isPresent());
    transcript.follow(process.getErrorStream(), line -> false);
  }

  /** Returns whether it has crashed, hung or broken the protocol, and so must be replaced. */
  boolean isBroken() {
    return broken;
  }

  /** Waits out a problem whose thread was cancelled. */
  void settle() throws InterruptedException {
    if (owesReply) {
      broken = await().filter(reply -> reply.exitCode().isPresent()).isEmpty();
    }
  }

  Subject.Answer run(Problem problem, AuditedMethod method)
      throws IOException, InterruptedException {
    if (!replies.isEmpty()) {
      return fail(Subject.Failure.RUNS, "the worker gave more replies than it was given problems");
    }
    files.pose(problem, method);
    send(
        "{\"in\": \"%s\", \"out\": \"%s\"}\n".formatted(escaped(files.in()), escaped(files.out())));
    Optional<Reply> awaited = await();
    if (awaited.isEmpty()) {
      return withoutReply();
    }
    hasStarted.set(true);
    Reply reply = awaited.get();
    if (reply.exitCode().isEmpty()) {
      return fail(
          Subject.Failure.RUNS, "the worker's reply is not like {\"exit\": 0}: " + reply.message());
    }
    String printed = transcript.take();
    Subject.Answer answer =
        files.answer(
            problem,
            method,
            reply.exitCode().getAsInt(),
            reply.message().isEmpty() ? printed : reply.message());
    // A reply with no file behind it may belong to another problem.
    broken = reply.exitCode().getAsInt() == 0 && !Files.exists(files.out());
    return answer;
  }

  private static String escaped(Path path) {
    return new String(JsonStringEncoder.getInstance().quoteAsString(path.toString()));
  }

  private void send(String line) {
    owesReply = true;
    try {
      process.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException hasEnded) {
      // The wait for its reply finds that out, with the exit code.
    }
  }

  /** Returns the next reply; none if the process has ended or the time has run out. */
  private Optional<Reply> await() throws InterruptedException {
    long start = System.nanoTime();
    Reply reply = null;
    while (reply == null && process.isAlive() && System.nanoTime() - start < timeout.toNanos()) {
      reply = replies.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
    if (reply == null && !process.isAlive()) {
      transcript.finish();
      reply = replies.poll();
    }
    owesReply = false;
    return Optional.ofNullable(reply);
  }

  private Subject.Answer withoutReply() {
    broken = true;
    Processes.haltIfShuttingDown();
    String printed = transcript.take();
    if (process.isAlive()) {
      return files.tooSlow(timeout, "; a reply must be a line of its own, and be flushed", printed);
    }
    if (!hasStarted.get()) {
      files.requireStarted(process.exitValue(), printed, "--worker");
    }
    return files.failure(
        Subject.Failure.RUNS,
        "the worker ended with exit code " + process.exitValue() + " and no reply",
        printed);
  }

  private Subject.Answer fail(String property, String what) {
    broken = true;
    return files.failure(property, what, "");
  }

  /** Ends its input, gives an idle worker a moment to finish, and removes all that is left. */
  void close() {
    try {
      process.getOutputStream().close();
      process.waitFor(broken || owesReply ? 0 : GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (IOException hasEnded) {
      // Then only its children and its folder are left.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Processes.end(process);
    Processes.delete(files.folder());
  }
}
