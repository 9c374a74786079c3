package org.morcheck.model.internal.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.TextInput;
import org.morcheck.model.internal.io.Variable;

/** Tells a file's format from its content, and hands it to the reader for that format. */
public final class InputFormats {
  private static final int SNIFFED = 8192;
  private static final Pattern JSON_START =
      Pattern.compile("(?s)\\s*+(\\{|\\[\\s*+[\\[{]|(//|/\\*).*\\{\\s*+\")");

  private InputFormats() {}

  enum Format {
    MAT4,
    MAT5,
    MAT73,
    NPZ,
    OCTAVE,
    JSON,
    NPY,
    MATRIX_MARKET,
    TABLE
  }

  /** Lists the variables of a file, of a folder, or of the files that start with this path. */
  public static List<Variable> variables(Path path, Consumer<String> notices) throws IOException {
    if (Files.isDirectory(path)) {
      return MatrixSet.inFolder(path, notices);
    }
    if (!Files.exists(path)) {
      List<Variable> members = MatrixSet.withPrefix(path, notices);
      if (members.size() > 1) {
        return members;
      }
    }
    Source source = Source.of(path);
    return named(source, detect(source));
  }

  /** Returns the files that can hold a part of the model with this name. */
  public static List<Path> filesOf(Path path) throws IOException {
    return Files.isRegularFile(path) ? List.of(path) : MatrixSet.filesOf(path);
  }

  /** Reads a file that holds one matrix. */
  public static Matrix matrix(Path path, Consumer<String> notices) throws IOException {
    return matrix(path, () -> Commas.UNKNOWN, notices);
  }

  static Matrix matrix(Path path, Supplier<Commas> neighbours, Consumer<String> notices)
      throws IOException {
    Source source = Source.of(path);
    Format format = detect(source);
    return switch (format) {
      case NPY -> NpyReader.read(source);
      case MATRIX_MARKET -> MatrixMarketReader.read(source);
      case TABLE -> TableReader.read(source, neighbours, notices);
      default -> theOnly(named(source, format));
    };
  }

  private static List<Variable> named(Source source, Format format) throws IOException {
    return switch (format) {
      case MAT4 -> Mat4Reader.read(source);
      case MAT5 -> Mat5Reader.read(source);
      case MAT73 -> Mat73Reader.read(source);
      case NPZ -> NpzReader.read(source);
      case OCTAVE -> OctaveReader.read(source);
      case JSON -> JsonReader.read(source);
      case NPY, MATRIX_MARKET, TABLE -> throw notAModel(source, format);
    };
  }

  private static BadInputException notAModel(Source source, Format format) {

    return new BadInputException(
        (format == Format.TABLE
                ? "It is not a MAT, JSON, Octave or .npz file. If it is one matrix of a set,"
                : "It holds one matrix, not a model. For the whole set,")
            + " give the folder or the common prefix: "
            + MatrixSet.around(source.path()));
  }

  private static Matrix theOnly(List<Variable> variables) {
    if (variables.size() != 1) {
      throw new BadInputException(
          "It holds "
              + variables.size()
              + " variables where one matrix is wanted. Save that matrix alone.");
    }
    return variables.get(0).matrix();
  }

  static Format detect(Source source) throws IOException {
    String head = source.head(Mat5Reader.HEADER_BYTES);
    if (Mat5Reader.recognises(head)) {
      return Format.MAT5;
    } else if (head.endsWith("\0\2IM")
        || head.endsWith("\2\0MI")
        || head.startsWith("MATLAB 7.3 MAT-file")) {
      return Format.MAT73;
    } else if (Mat4Reader.recognises(head)) {
      return Format.MAT4;
    } else if (NpzReader.recognises(head)) {
      return Format.NPZ;
    } else if (NpyReader.recognises(head)) {
      return Format.NPY;
    }
    refuseLookAlikes(head);
    return detectText(source);
  }

  private static void refuseLookAlikes(String head) {
    if (head.startsWith("MATLAB 5.0 MAT-file")) {
      throw Damage.of("its MAT header is cut short or altered");
    }
    if (head.startsWith("Octave-1-")) {
      throw new BadInputException(
          "It is in Octave's own binary format. Load it there and use save -v7.");
    }
    if (head.startsWith("\u0089HDF")
        || head.startsWith("HDF5-based Julia")
        || head.startsWith("Julia data file")) {
      throw new BadInputException(
          "It is HDF5 but no MAT file, so it does not say whether rows or columns come first. Save it with save -v7, scipy.io.savemat or MAT.jl.");
    }
  }

  private static Format detectText(Source source) throws IOException {
    String start = startOf(source);
    if (start.isEmpty()) {
      throw new BadInputException("The file is empty. Copy or save it again.");
    }
    if (start.contains("\0")) {
      throw new BadInputException(
          "It is a binary file of no known format. Save it as MAT, .npz, JSON, Matrix Market or CSV.");
    }
    if (JSON_START.matcher(start).lookingAt()) {
      return Format.JSON;
    } else if (MatrixMarketReader.recognises(start)) {
      return Format.MATRIX_MARKET;
    } else if (OctaveReader.recognises(start)) {
      return Format.OCTAVE;
    }
    String name = source.path().toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".mtx") || name.endsWith(".mtx.gz")) {
      // Read as a table, its size line and indices would become entries.
      throw new BadInputException(
          "It lacks the banner of Matrix Market. Start it like '%%MatrixMarket matrix coordinate real general'.");
    }
    return name.endsWith(".json") ? Format.JSON : Format.TABLE;
  }

  private static String startOf(Source source) throws IOException {
    try (BufferedReader reader = TextInput.open(source)) {
      char[] start = new char[SNIFFED];
      return new String(start, 0, Math.max(0, reader.read(start)));
    }
  }
}
