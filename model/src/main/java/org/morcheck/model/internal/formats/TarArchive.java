package org.morcheck.model.internal.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;

/**
 * The files in a tar archive. Reaching one means reading all before it, so the start of each is
 * kept: that is enough to tell its format, and often it is the whole file.
 */
final class TarArchive {
  private static final int KEPT_BYTES = 1 << 16;
  private static final int KEPT_FILES = 256;

  private TarArchive() {}

  static List<Entry> entries(Source source) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (InputStream bytes = source.open();
        WholeTar tar = new WholeTar(bytes)) {
      int count = 0;
      for (TarArchiveEntry entry = next(tar); entry != null; entry = next(tar)) {
        int number = ++count;
        Limits.requireVariables(count);
        if (entry.isSymbolicLink() || entry.isLink() || entry.isSparse()) {
          entries.add(new Entry(entry.getName(), 0, TarArchive::refuseLink));
        } else if (!entry.isDirectory()) {
          byte[] start = tar.readNBytes(count <= KEPT_FILES ? KEPT_BYTES : 0);
          long size = entry.getSize();
          entries.add(new Entry(entry.getName(), size, () -> open(source, number, start, size)));
        }
      }
      Damage.require(tar.ended, "the archive is cut short");
      // Only at its end does a decompressor compare its checksum.
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    return entries;
  }

  /** The library takes a cut between two members for the end, which would lose the later ones. */
  private static final class WholeTar extends TarArchiveInputStream {
    private boolean ended;

    WholeTar(InputStream bytes) {
      super(bytes);
    }

    @Override
    protected boolean isEOFRecord(byte @Nullable [] record) {
      boolean last = super.isEOFRecord(record);
      ended |= last && record != null;
      return last;
    }
  }

  private static InputStream refuseLink() {
    throw new BadInputException("It is a link or a file with holes. Unpack the archive first.");
  }

  private static @Nullable TarArchiveEntry next(TarArchiveInputStream tar) throws IOException {
    try {
      TarArchiveEntry entry = tar.getNextEntry();
      Damage.require(entry == null || entry.isCheckSumOK(), "a checksum is wrong");
      return entry;
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new IOException("a member's header is invalid", e);
    }
  }

  private static InputStream open(Source source, int number, byte[] start, long size) {
    InputStream kept = new ByteArrayInputStream(start);
    return size == start.length
        ? kept
        : new SequenceInputStream(kept, new Rest(source, number, start.length));
  }

  /** What follows the kept start; the archive is opened only if that is read. */
  private static final class Rest extends InputStream {
    private final Source source;
    private final int number;
    private final int skipped;
    private @Nullable TarArchiveInputStream tar;

    Rest(Source source, int number, int skipped) {
      this.source = source;
      this.number = number;
      this.skipped = skipped;
    }

    private InputStream opened() throws IOException {
      if (tar == null) {
        tar = new TarArchiveInputStream(source.open());
        for (int entry = 0; entry < number; entry++) {
          next(tar);
        }
        tar.readNBytes(skipped);
      }
      return tar;
    }

    @Override
    public int read() throws IOException {
      return opened().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return opened().read(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      if (tar != null) {
        tar.close();
      }
    }
  }
}
