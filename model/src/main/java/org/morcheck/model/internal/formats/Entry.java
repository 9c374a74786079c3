package org.morcheck.model.internal.formats;

import java.io.IOException;
import org.morcheck.model.internal.io.Source;

/**
 * A file in an archive. Its name only ever names a variable; nothing is unpacked to disk.
 *
 * @param name the path within the archive
 * @param size the unpacked size that the archive claims
 * @param opener how to read it
 */
record Entry(String name, long size, Source.Opener opener) {
  /** Returns the entry's bytes, within the limit for an archive of this size. */
  Source source(long limit) throws IOException {
    return Source.ofMember(name.substring(name.lastIndexOf('/') + 1), opener, size, limit);
  }
}
