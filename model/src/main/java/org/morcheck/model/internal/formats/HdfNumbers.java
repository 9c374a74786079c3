package org.morcheck.model.internal.formats;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.NumberType;

/** The numbers of an HDF5 dataset, decoded from its bytes so that no entry becomes an object. */
final class HdfNumbers {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int CHECKSUM = 3;
  private static final int CHECKSUM_BYTES = 4;
  private static final int MAX_UNWRITTEN = 100_000;

  private final DataType type;
  private final int size;
  private final ByteBuffer bytes;
  private final BitSet filled = new BitSet();
  private double fillValue;

  HdfNumbers(Dataset dataset) {
    type = dataset.getDataType();
    size = Limits.entries(dataset.getSize());
    Limits.requireMemory(3L * size * type.getSize());
    List<int[]> unwritten =
        dataset instanceof ChunkedDataset chunked ? checkChunks(chunked) : List.of();
    if (dataset.isEmpty()) {
      bytes = ByteBuffer.allocate(size * type.getSize());
      fill(dataset, new int[dataset.getDimensions().length], dataset.getDimensions());
    } else {
      bytes = ((DatasetBase) dataset).getDataBuffer().slice();
      unwritten.forEach(
          corner -> fill(dataset, corner, ((ChunkedDataset) dataset).getChunkDimensions()));
    }
  }

  /** What was never written has the fill value, for which the library leaves zeros. */
  private void fill(Dataset dataset, int[] corner, int[] extent) {
    Object value = dataset.getFillValue();
    if (value == null || size == 0) {
      return;
    }
    if (!(value instanceof Number number)) {
      throw new BadInputException("Parts of it were never written. Save all of its entries.");
    }
    fillValue = number.doubleValue();
    int[] dimensions = dataset.getDimensions();
    int[] inside =
        IntStream.range(0, extent.length)
            .map(axis -> Math.min(extent[axis], dimensions[axis] - corner[axis]))
            .toArray();
    int[] steps = IntStream.range(0, extent.length).map(axis -> 1).toArray();
    int[] offset = new int[extent.length];
    do {
      int index = 0;
      for (int axis = 0; axis < offset.length; axis++) {
        index = index * dimensions[axis] + corner[axis] + offset[axis];
      }
      filled.set(index);
    } while (advance(offset, steps, inside));
  }

  long[] addresses(int count) {
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, count)
        .mapToLong(index -> bytes.getLong(index * Long.BYTES))
        .toArray();
  }

  int[] indices() {
    return Arrays.stream(decode(type, 0, size)).mapToInt(BinaryInput::whole).toArray();
  }

  double[] real(int count) {
    return type instanceof CompoundDataType parts
        ? part(parts, "real", count)
        : decode(type, 0, count);
  }

  double @Nullable [] imaginary(int count) {
    return type instanceof CompoundDataType parts ? part(parts, "imag", count) : null;
  }

  private double[] part(CompoundDataType parts, String name, int count) {
    CompoundDataType.CompoundDataMember member =
        parts.getMembers().stream()
            .filter(candidate -> candidate.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return decode(member.getDataType(), member.getOffset(), count);
  }

  private double[] decode(DataType entryType, int offset, int count) {
    Damage.require(count <= size, "a matrix lacks values");
    NumberType number = select(entryType);
    double[] values = new double[count];
    Arrays.setAll(
        values,
        index ->
            filled.get(index)
                ? fillValue
                : number.next(bytes.position(index * type.getSize() + offset)));
    return values;
  }

  /** Sets the buffer's byte order for a type, and returns how to decode it. */
  private NumberType select(DataType entryType) {
    bytes.order(((OrderedDataType) entryType).getByteOrder());
    char kind =
        entryType instanceof FloatingPoint ? 'f' : ((FixedPoint) entryType).isSigned() ? 'i' : 'u';
    return NumberType.of(kind, entryType.getSize());
  }

  /**
   * The library inflates a chunk without bound, so each is tried here. Returns the missing ones.
   */
  private static List<int[]> checkChunks(ChunkedDataset dataset) {
    List<Integer> filters =
        dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
    if (!Set.of(DEFLATE, SHUFFLE, CHECKSUM).containsAll(filters)
        || Collections.frequency(filters, DEFLATE) > 1) {
      throw new BadInputException(
          "It is compressed in a way that MATLAB does not use. Save it with gzip compression or none.");
    }
    int[] dimensions = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    boolean gapsAreKnown = HdfChunkIndex.repair(dataset);
    long chunkBytes =
        Arrays.stream(chunk)
            .asLongStream()
            .reduce(dataset.getDataType().getSize(), Math::multiplyExact);
    Limits.requireMemory(Math.multiplyExact(4, chunkBytes));
    int[] offset = new int[chunk.length];
    long inflated = 0;
    long stored = 0;
    List<int[]> unwritten = new ArrayList<>();
    do {
      inflated += chunkBytes;
      Limits.requireInflated(inflated);
      ByteBuffer raw;
      try {
        raw = dataset.getRawChunkBuffer(offset);
      } catch (HdfException absent) {
        if (!gapsAreKnown) {
          throw HdfChunkIndex.unreadable();
        }
        unwritten.add(offset.clone());
        if (unwritten.size() > MAX_UNWRITTEN) {
          throw new BadInputException(
              "More than the limit of "
                  + MAX_UNWRITTEN
                  + " of its chunks were never written. Save it as a sparse matrix.");
        }
        continue;
      }
      stored += raw.remaining();
      if (filters.contains(DEFLATE)) {
        requireInflatesWithin(raw, chunkBytes + CHECKSUM_BYTES);
      }
    } while (advance(offset, chunk, dimensions));
    Damage.require(
        unwritten.isEmpty() || stored == dataset.getStorageInBytes(),
        "a chunk lies outside its matrix");
    return unwritten;
  }

  private static boolean advance(int[] offset, int[] chunk, int[] dimensions) {
    for (int axis = 0; axis < offset.length; axis++) {
      Damage.require(chunk[axis] > 0, "a chunk has no size");
      offset[axis] += chunk[axis];
      if (offset[axis] < dimensions[axis]) {
        return true;
      }
      offset[axis] = 0;
    }
    return false;
  }

  private static void requireInflatesWithin(ByteBuffer raw, long limit) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(raw);
      byte[] scratch = new byte[1 << 14];
      while (inflater.inflate(scratch) > 0) {
        Damage.require(
            inflater.getBytesWritten() <= limit, "a chunk is longer than its header says");
      }
    } catch (DataFormatException e) {
      throw Damage.of(new IOException(e.getMessage(), e));
    } finally {
      inflater.end();
    }
  }
}
