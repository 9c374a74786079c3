package org.morcheck.model.internal.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.TextInput;
import org.morcheck.model.internal.io.Variable;

/** Tells a file's format from its content, and hands it to the reader for that format. */
public final class InputFormats {
  private static final int SNIFFED = 8192;
  private static final int TAR_BLOCK = 512;
  private static final int TAR_MAGIC = 257;
  private static final Pattern JSON_START =
      Pattern.compile("(?s)\\s*+(\\{|\\[\\s*+[\\[{]|(//|/\\*).*\\{\\s*+\")");

  private static final Pattern UNREAD =
      Pattern.compile(
          "^\\s*%(?!%MatrixMarket|\\s*$| ?morcheck format \\d+$)|#|/[/*]|[1-9](\\.?\\d){19}");

  private InputFormats() {}

  enum Format {
    MAT4,
    MAT5,
    MAT73,
    ZIP,
    TAR,
    OCTAVE,
    JSON,
    NPY,
    MATRIX_MARKET,
    HARWELL_BOEING,
    TABLE
  }

  /** Lists the variables of a file, of a folder, or of the files that start with this path. */
  public static List<Variable> variables(Path path, Consumer<String> notices) throws IOException {
    if (Files.isDirectory(path)) {
      return MatrixSet.inFolder(path, notices);
    }
    if (!Files.exists(path)) {
      List<Variable> members = MatrixSet.withPrefix(path, notices);
      if (!members.isEmpty()) {
        return members;
      }
    }
    Source source = Source.of(path);
    Format format = detect(source);
    if (format == Format.TAR) {
      return MatrixSet.inArchive(
          TarArchive.entries(source), Limits.unpacked(Files.size(path)), notices);
    }
    if (format == Format.ZIP) {
      List<Entry> entries = new ZipArchive(source).entries();
      if (isWorkbook(entries)) {
        throw new BadInputException(
            "It is a workbook. Save one CSV file for each matrix, and give their folder.");
      }
      return NpzReader.recognises(entries)
          ? NpzReader.read(entries, source)
          : MatrixSet.inArchive(entries, Limits.unpacked(Files.size(path)), notices);
    }
    if (holdsOneMatrix(format)) {
      throw notAModel(path, format);
    }
    return named(source, format);
  }

  /** Lists the variables of a file within an archive. */
  static List<Variable> variablesOfMember(Source source) throws IOException {
    return named(source, detect(source));
  }

  private static boolean isWorkbook(List<Entry> entries) {
    return entries.stream()
        .anyMatch(entry -> entry.name().matches("\\[Content_Types]\\.xml|mimetype"));
  }

  private static boolean holdsOneMatrix(Format format) {
    return EnumSet.of(Format.NPY, Format.MATRIX_MARKET, Format.HARWELL_BOEING, Format.TABLE)
        .contains(format);
  }

  /** Returns the files that can hold a part of the model with this name. */
  public static List<Path> filesOf(Path path) throws IOException {
    return Files.isRegularFile(path) ? List.of(path) : MatrixSet.filesOf(path);
  }

  /** Returns whether a text file has comments, or bare numbers with more digits than a double. */
  public static boolean holdsUnreadText(Path file) throws IOException {
    Source source = Source.of(file);
    if (!EnumSet.of(Format.JSON, Format.MATRIX_MARKET, Format.TABLE).contains(detect(source))) {
      return false;
    }
    try (BufferedReader reader = TextInput.open(source)) {
      return reader
          .lines()
          .anyMatch(line -> UNREAD.matcher(line.replaceAll("\"[^\"]*\"", "")).find());
    }
  }

  /** Reads a file that holds one matrix. */
  public static Matrix matrix(Path path, Fit fit, Consumer<String> notices) throws IOException {
    return matrix(Source.of(path), fit, SetStyle.unknown(), notices);
  }

  static Matrix matrix(Source source, Fit fit, SetStyle style, Consumer<String> notices)
      throws IOException {
    Consumer<String> named = notice -> notices.accept(source.name() + ": " + notice);
    Format format = detect(source);
    return switch (format) {
      case NPY -> NpyReader.read(source);
      case MATRIX_MARKET -> MatrixMarketReader.read(source);
      case HARWELL_BOEING -> HarwellBoeingReader.read(source, named);
      case TABLE -> TableReader.read(source, fit, style, named);
      default -> theOnly(named(source, format));
    };
  }

  private static List<Variable> named(Source source, Format format) throws IOException {
    return switch (format) {
      case MAT4 -> Mat4Reader.read(source);
      case MAT5 -> Mat5Reader.read(source.seekable());
      case MAT73 -> Mat73Reader.read(source);
      case ZIP -> NpzReader.read(new ZipArchive(source).entries(), source);
      case OCTAVE -> OctaveReader.read(source);
      case JSON -> JsonReader.read(source);
      case TAR, NPY, MATRIX_MARKET, HARWELL_BOEING, TABLE ->
          throw new BadInputException(
              source.name() + " cannot be read in this place. Unpack the archive first.");
    };
  }

  private static BadInputException notAModel(Path path, Format format) {
    return new BadInputException(
        (format == Format.TABLE
                ? "It is not a MAT, JSON, Octave or .npz file. If it is one matrix of a set,"
                : "It holds one matrix, not a model. For the whole set,")
            + " give the folder or the common prefix: "
            + SetNames.around(path));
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
    String block = source.head(TAR_BLOCK);
    String head = block.substring(0, Math.min(block.length(), Mat5Reader.HEADER_BYTES));
    if (Mat5Reader.recognises(head)) {
      return Format.MAT5;
    } else if (head.endsWith("\0\2IM")
        || head.endsWith("\2\0MI")
        || head.startsWith("MATLAB 7.3 MAT-file")) {
      return Format.MAT73;
    } else if (Mat4Reader.recognises(head)) {
      return Format.MAT4;
    } else if (ZipArchive.recognises(head)) {
      return Format.ZIP;
    } else if (block.startsWith("ustar", TAR_MAGIC) && block.contains("\0")) {
      return Format.TAR;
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
    if (Stream.of("\u00fd7zXZ", "7z\u00bc\u00af", "Rar!\u001a", "(\u00b5/\u00fd")
        .anyMatch(head::startsWith)) {
      throw new BadInputException(
          "It is packed with xz, 7z, rar or zstd. Unpack it first; zip, tar, gzip and bzip2 are read in place.");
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
    } else if (HarwellBoeingReader.recognises(start)) {
      return Format.HARWELL_BOEING;
    }
    return source.name().toLowerCase(Locale.ROOT).endsWith(".json") ? Format.JSON : Format.TABLE;
  }

  private static String startOf(Source source) throws IOException {
    try (BufferedReader reader = TextInput.open(source)) {
      char[] start = new char[SNIFFED];
      return new String(start, 0, Math.max(0, reader.read(start)));
    }
  }
}
