package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;

/** The files in a zip archive. Each is checked against its checksum when it is read to its end. */
final class ZipArchive {
  /** Stored, deflate, deflate64 and bzip2. The others need further libraries. */
  private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

  private final Source source;

  /** The archive itself, if it lies within another or is compressed as a whole. */
  private final byte[] unpacked;

  ZipArchive(Source source) throws IOException {
    this.source = source;
    this.unpacked = source.file().isPresent() ? new byte[0] : source.bytes();
  }

  static boolean recognises(String head) {
    return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
  }

  private ZipFile open() throws IOException {
    ZipFile.Builder builder = ZipFile.builder().setIgnoreLocalFileHeader(true);
    source
        .file()
        .ifPresentOrElse(
            builder::setPath,
            () -> builder.setSeekableByteChannel(new SeekableInMemoryByteChannel(unpacked)));
    try {
      return builder.get();
    } catch (IOException | RuntimeException e) {
      throw new IOException("its table of contents is invalid", e);
    }
  }

  List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (ZipFile zip = open()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory()) {
          // Some Windows programs separate folders by a backslash.
          String path = entry.getName().replace('\\', '/');
          entries.add(new Entry(path, entry.getSize(), () -> open(entry.getName())));
          Limits.requireVariables(entries.size());
        }
      }
    }
    return entries;
  }

  private InputStream open(String name) throws IOException {
    ZipFile zip = open();
    try {
      ZipArchiveEntry entry = zip.getEntry(name);
      if (entry.isUnixSymlink()
          || !zip.canReadEntryData(entry)
          || !METHODS.contains(entry.getMethod())) {
        throw new BadInputException(
            "It is a link, or is encrypted or packed by an unusual method. Unpack the archive first.");
      }
      return new Checked(zip, entry);
    } catch (IOException | BadInputException e) {
      zip.close();
      throw e;
    } catch (RuntimeException e) {
      zip.close();
      throw new IOException("a member's header is invalid", e);
    }
  }

  private static final class Checked extends CheckedInputStream {
    private final ZipFile zip;
    private final long expected;

    Checked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
      super(zip.getInputStream(entry), new CRC32());
      this.zip = zip;
      this.expected = entry.getCrc();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count;
      try {
        count = super.read(bytes, offset, length);
      } catch (RuntimeException e) {
        throw new IOException("a member's data are invalid", e);
      }
      Damage.require(count >= 0 || getChecksum().getValue() == expected, "a checksum is wrong");
      return count;
    }

    @Override
    public void close() throws IOException {
      try (zip) {
        super.close();
      }
    }
  }
}
