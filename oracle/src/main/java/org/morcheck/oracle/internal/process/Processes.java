package org.morcheck.oracle.internal.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;

/**
 * Starts shell scripts and makes scratch folders, and leaves none of either behind when the JVM
 * ends, as it does on Ctrl-C.
 */
final class Processes {
  /** The shell's own codes for a command that it cannot start. */
  static final Set<Integer> NOT_STARTED = Set.of(126, 127);

  /** A session of its own lets one signal reach children that have left their parent. */
  private static final Optional<String> SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(path -> Files.isExecutable(Path.of(path)))
          .findFirst();

  private static final int DELETE_ATTEMPTS = 5;
  private static final Set<Process> RUNNING = new HashSet<>();
  private static final Set<Path> FOLDERS = new HashSet<>();
  private static boolean shuttingDown;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Processes::shutDown));
    } catch (IllegalStateException alreadyEnding) {
      shuttingDown = true;
    }
  }

  private Processes() {}

  private static synchronized void shutDown() {
    shuttingDown = true;
    RUNNING.forEach(Processes::kill);
    FOLDERS.forEach(Processes::deleteAll);
  }

  /**
   * Never returns once the JVM is ending. A thread that went on would start another process, or
   * take the end of its own for a fault of the subject.
   */
  static synchronized void haltIfShuttingDown() {
    while (shuttingDown) {
      try {
        Processes.class.wait();
      } catch (InterruptedException ignored) {
        // The JVM halts as soon as its hooks have run.
      }
    }
  }

  static synchronized Process start(String script, UnaryOperator<ProcessBuilder> setUp)
      throws IOException {
    haltIfShuttingDown();
    List<String> words = Stream.concat(SETSID.stream(), Stream.of("sh", "-c", script)).toList();
    ProcessBuilder builder = new ProcessBuilder(words);
    // Each core has a subject already, and the idle threads of OpenBLAS spin. The user's own
    // OPENBLAS_NUM_THREADS overrides this variable.
    builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    Process process = setUp.apply(builder).start();
    RUNNING.add(process);
    return process;
  }

  /** Ends a process, with all that it has started. */
  static void end(Process process) {
    kill(process);
    synchronized (Processes.class) {
      haltIfShuttingDown();
      RUNNING.remove(process);
    }
  }

  static synchronized Path newFolder() throws IOException {
    haltIfShuttingDown();
    Path folder = Files.createTempDirectory("morcheck-audit-");
    FOLDERS.add(folder);
    return folder;
  }

  static synchronized void delete(Path folder) {
    haltIfShuttingDown();
    deleteAll(folder);
    FOLDERS.remove(folder);
  }

  /** The parent goes first, so that it starts nothing after its group has been signalled. */
  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    if (SETSID.isPresent()) {
      try {
        new ProcessBuilder(SETSID.get(), "sh", "-c", "kill -s KILL -- -" + process.pid())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join();
      } catch (IOException cannotSignalTheGroup) {
        // The known processes have been ended.
      }
    }
  }

  /** A file may still be on its way into the folder, so one pass need not empty it. */
  private static void deleteAll(Path folder) {
    for (int attempt = 0; attempt < DELETE_ATTEMPTS && Files.exists(folder); attempt++) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      } catch (IOException | UncheckedIOException leftBehind) {
        // A folder that the subject has locked is no reason to lose the verdict.
      }
    }
  }

  static BadInputException cannotRun(IOException cause) {
    return new BadInputException(
        "Cannot run the command: "
            + cause.getMessage()
            + ". It needs a POSIX shell and a writable temporary folder.",
        cause);
  }
}
