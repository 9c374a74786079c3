package org.morcheck.model.internal.formats;

import io.jhdf.Constants;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;

/**
 * Guards against jHDF 0.9's reading of the two arrays by which HDF5 1.10 can index chunks. MATLAB
 * uses neither, but h5py does with {@code libver="latest"}. jHDF numbers their chunks by the
 * present size where HDF5 goes by the largest. In a fixed array it takes an unwritten chunk to lie
 * at address −1, and in an extensible one it stops at the first.
 */
final class HdfChunkIndex {
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  private HdfChunkIndex() {}

  /** Drops unwritten chunks from the index. Returns whether each that it lacks is unwritten. */
  static boolean repair(ChunkedDataset dataset) {
    if (!(((ChunkedDatasetBase) dataset).getHeader().getMessageOfType(DataLayoutMessage.class)
            instanceof ChunkedDataLayoutMessageV4 layout)
        || (layout.getIndexingType() != FIXED_ARRAY
            && layout.getIndexingType() != EXTENSIBLE_ARRAY)) {
      return true;
    }
    int[] size = dataset.getDimensions();
    if (IntStream.range(1, size.length)
        .anyMatch(axis -> size[axis] != dataset.getMaxSize()[axis])) {
      throw unreadable();
    }
    chunksOf(dataset)
        .values()
        .removeIf(chunk -> ((Chunk) chunk).getAddress() == Constants.UNDEFINED_ADDRESS);
    return layout.getIndexingType() == FIXED_ARRAY;
  }

  /** No public method gives a chunk's address. */
  private static Map<?, ?> chunksOf(ChunkedDataset dataset) {
    try {
      Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
      lookup.setAccessible(true);
      return (Map<?, ?>) lookup.invoke(dataset);
    } catch (ReflectiveOperationException e) {
      throw unreadable();
    }
  }

  static BadInputException unreadable() {
    return new BadInputException(
        "Its chunks are indexed in a way that MATLAB does not use. Save it without libver='latest'.");
  }
}
