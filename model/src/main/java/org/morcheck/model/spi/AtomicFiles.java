package org.morcheck.model.spi;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.morcheck.model.BadInputException;

/** Writes files whole or not at all: into a draft beside the target, which is then renamed. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** The bytes of one file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to a buffered stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fails, with the reason, if the file could not be written now. */
  public static void checkWritable(Path file) {
    Path folder = folderOf(file);
    if (Files.isDirectory(file)) {
      throw refusal(file, "it is a folder. Give a file name.");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal(file, "it is a device or a pipe. Give the name of an ordinary file.");
    }
    if (!Files.isDirectory(folder)) {
      throw refusal(file, "there is no folder " + folder + ". Create it first.");
    }
    if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
      throw refusal(file, "permission is denied. Choose another place.");
    }
  }

  /** Replaces the file with UTF-8 text. */
  public static void writeString(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Replaces the file, through a symbolic link if it is one, and keeps its permissions. */
  public static void write(Path file, Content content) {
    writeAll(Map.of(file, content));
  }

  /** Replaces several files; none changes until all are drafted. */
  public static void writeAll(Map<Path, Content> files) {
    files.keySet().forEach(AtomicFiles::checkWritable);
    Batch batch = new Batch();
    Thread onInterrupt = new Thread(batch::discard);
    unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(onInterrupt));
    try {
      files.forEach((file, content) -> batch.create(file).fill(content));
      batch.commit();
    } finally {
      batch.discard();
      unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(onInterrupt));
    }
  }

  private static void unlessShuttingDown(Runnable changeOfHooks) {
    try {
      changeOfHooks.run();
    } catch (IllegalStateException shuttingDown) {
      // The hooks have started, and one of them may be the caller.
    }
  }

  /** The drafts of one write. Ctrl-C removes them, or waits until all are renamed. */
  private static final class Batch {
    private final List<Draft> drafts = new ArrayList<>();
    private boolean discarded;

    synchronized Draft create(Path file) {
      if (discarded) {
        throw refusal(file, "the program was interrupted.");
      }
      Draft draft = Draft.of(file);
      drafts.add(draft);
      return draft;
    }

    synchronized void commit() {
      drafts.forEach(Draft::commit);
    }

    synchronized void discard() {
      discarded = true;
      drafts.forEach(Draft::discard);
    }
  }

  private static Path folderOf(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  private static BadInputException refusal(Path file, String reason) {
    return new BadInputException("Cannot write " + file + ": " + reason);
  }

  private static BadInputException failure(Path file, IOException cause) {
    return new BadInputException(
        "Cannot write "
            + file
            + " ("
            + cause.getMessage()
            + "). Check the name, the permissions and the free space.",
        cause);
  }

  private record Draft(Path target, Path temporary) {
    static Draft of(Path file) {
      try {
        Path target = Files.exists(file) ? file.toRealPath() : file;
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return new Draft(
            target, Files.createFile(folderOf(target).resolve(".morcheck-" + unique + ".tmp")));
      } catch (IOException e) {
        throw failure(file, e);
      }
    }

    void fill(Content content) {
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        PosixFileAttributeView old =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      } catch (IOException e) {
        throw failure(target, e);
      }
    }

    void commit() {
      try {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw failure(target, e);
      }
    }

    /** Removes a draft that was not committed; a failure here must not hide the first one. */
    void discard() {
      temporary.toFile().delete();
    }
  }
}
