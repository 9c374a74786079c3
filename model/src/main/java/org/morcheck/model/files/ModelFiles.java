package org.morcheck.model.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.internal.assembly.Workspace;
import org.morcheck.model.internal.formats.InputFormats;
import org.morcheck.model.internal.formats.OutputFormat;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Variable;

/**
 * Reads and writes model files. A file is read by its content and written by its extension, whole
 * or not at all. Every failure is a {@link BadInputException} that names the cause.
 */
public final class ModelFiles {
  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w{0,62}");

  private ModelFiles() {}

  /** Reads a system with the default options. */
  public static LinearSystem read(Path path) {
    return read(path, ReadOptions.defaults());
  }

  /**
   * Reads a system from a file, from a folder with one matrix to a file, or from the files whose
   * names start with this path. Variables that are no part of it are not decoded.
   */
  public static LinearSystem read(Path path, ReadOptions options) {
    return reading(path, () -> options.assemble(InputFormats.variables(path, options.notices())));
  }

  /** Reads one variable, such as {@code hsv} or {@code rom.V}; nothing if the file lacks it. */
  public static Optional<Matrix> readMatrix(Path path, String name) {
    return reading(
        path,
        () ->
            new Workspace(InputFormats.variables(path, notice -> {}))
                .find(name)
                .map(Variable::matrix));
  }

  /** Reads a file that holds one matrix, such as Matrix Market or CSV, and reports assumptions. */
  public static Matrix readMatrix(Path path, Consumer<String> notices) {
    return readMatrix(path, Fit.ANY, notices);
  }

  static Matrix readMatrix(Path path, Fit fit, Consumer<String> notices) {
    return reading(path, () -> InputFormats.matrix(path, fit, notices));
  }

  private interface Reading<T> {
    T run() throws IOException;
  }

  private static <T> T reading(Path path, Reading<T> reading) {
    try {
      return reading.run();
    } catch (IOException e) {
      throw in(path, Damage.of(e));
    } catch (BadInputException e) {
      throw in(path, e);
    } catch (OutOfMemoryError e) {
      // Each matrix is checked before it is allocated, but several together can still be too much.
      throw in(path, Limits.outOfMemory("Its matrices do not fit in memory together"));
    }
  }

  private static BadInputException in(Path path, BadInputException cause) {
    return new BadInputException("Cannot read " + path + ". " + cause.getMessage(), cause);
  }

  /** Fails now if the extension is unknown or the file cannot be written, ahead of long work. */
  public static void checkWritable(Path path) {
    OutputFormat.of(path).checkWritable(path);
  }

  /**
   * Writes A, B, C, D, dt, and E unless it is the identity. JSON loses nothing: a matrix of real
   * doubles gets numbers, any other exact strings. The other formats hold the nearest doubles.
   */
  public static void write(LinearSystem system, Path path) {
    store(matricesOf(system), false, path);
  }

  /** Writes a computed system: in JSON, as numbers for double and as exact strings otherwise. */
  public static void write(LinearSystem system, Path path, Precision precision) {
    writeMatrices(matricesOf(system), path, precision);
  }

  /** Writes a system and further named matrices, all dense, for programs that expect no other. */
  public static void writeDense(LinearSystem system, Map<String, Matrix> extras, Path path) {
    Map<String, Matrix> matrices = matricesOf(system);
    matrices.putAll(new TreeMap<>(extras));
    matrices.replaceAll((name, matrix) -> dense(matrix));
    store(matrices, false, path);
  }

  /** Writes named matrices in the map's order: in JSON, as exact strings unless in double. */
  public static void writeMatrices(Map<String, Matrix> matrices, Path path, Precision precision) {
    Map<String, Matrix> stored = new LinkedHashMap<>(matrices);
    if (precision.isDouble()) {
      stored.replaceAll((name, matrix) -> matrix.holdsDoubles() ? matrix : rounded(matrix));
    }
    store(stored, !precision.isDouble(), path);
  }

  private static void store(Map<String, Matrix> matrices, boolean strings, Path path) {
    for (String name : matrices.keySet()) {
      if (!NAME.matcher(name).matches()) {
        throw new BadInputException(
            "'"
                + name
                + "' cannot name a variable. Use a letter, then up to 62 letters, digits or underscores.");
      }
    }
    OutputFormat.of(path).write(matrices, strings, path);
  }

  private static Map<String, Matrix> matricesOf(LinearSystem system) {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    matrices.put("A", system.a());
    matrices.put("B", system.b());
    matrices.put("C", system.c());
    matrices.put("D", dense(system.d()));
    system.e().ifPresent(e -> matrices.put("E", e));
    matrices.put("dt", Matrix.of(1, 1, (row, column) -> Scalar.of(system.sampleTime())));
    return matrices;
  }

  private static Matrix dense(Matrix matrix) {
    return matrix instanceof SparseMatrix ? rounded(matrix) : matrix;
  }

  private static Matrix rounded(Matrix matrix) {
    Limits.dense(matrix.rows(), matrix.columns(), !matrix.isReal());
    return Matrix.dense(
        matrix.rows(),
        matrix.columns(),
        matrix.realParts(),
        matrix.isReal() ? null : matrix.imaginaryParts());
  }
}
