package org.morcheck.model.internal.formats;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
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

  private final DataType type;
  private final int size;
  private final ByteBuffer bytes;

  HdfNumbers(Dataset dataset) {
    type = dataset.getDataType();
    size = Limits.entries(dataset.getSize());
    Limits.requireMemory(3L * size * type.getSize());
    if (dataset instanceof ChunkedDataset chunked) {
      checkChunks(chunked);
    }
    bytes = ((DatasetBase) dataset).getDataBuffer().slice();
  }

  int[] indices() {
    NumberType number = select(type);
    int[] indices = new int[size];
    Arrays.setAll(
        indices, index -> BinaryInput.whole(number.next(bytes.position(index * type.getSize()))));
    return indices;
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
    Arrays.setAll(values, index -> number.next(bytes.position(index * type.getSize() + offset)));
    return values;
  }

  /** Sets the buffer's byte order for a type, and returns how to decode it. */
  private NumberType select(DataType entryType) {
    bytes.order(((OrderedDataType) entryType).getByteOrder());
    char kind =
        entryType instanceof FloatingPoint ? 'f' : ((FixedPoint) entryType).isSigned() ? 'i' : 'u';
    return NumberType.of(kind, entryType.getSize());
  }

  /** The library inflates a chunk without bound, and takes a missing one for zeros. */
  private static void checkChunks(ChunkedDataset dataset) {
    List<Integer> filters =
        dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
    if (!Set.of(DEFLATE, SHUFFLE, CHECKSUM).containsAll(filters)
        || Collections.frequency(filters, DEFLATE) > 1) {
      throw new BadInputException(
          "It is compressed in a way that MATLAB does not use. Save it with gzip compression or none.");
    }
    int[] dimensions = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    long chunkBytes =
        Arrays.stream(chunk)
            .asLongStream()
            .reduce(dataset.getDataType().getSize(), Math::multiplyExact);
    Limits.requireMemory(Math.multiplyExact(4, chunkBytes));
    int[] offset = new int[chunk.length];
    long inflated = 0;
    do {
      inflated += chunkBytes;
      Limits.requireInflated(inflated);
      ByteBuffer raw = dataset.getRawChunkBuffer(offset);
      if (filters.contains(DEFLATE)) {
        requireInflatesWithin(raw, chunkBytes + CHECKSUM_BYTES);
      }
    } while (advance(offset, chunk, dimensions));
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
