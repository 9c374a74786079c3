package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/**
 * A model with one matrix to a file: a folder, or the files that share a prefix. In a folder, x.A,
 * x.A.mtx and x_A.csv.gz all give the variable x.A, so two models there are told apart as two
 * structs would be.
 */
final class MatrixSet {
  /** These cannot be read. They count all the same, so that an E.xlsx is refused and not missed. */
  private static final String FOREIGN = "xlsx?|ods|h5|bin|bz2|xz|zst|zip";

  private static final Pattern EXTENSION =
      Pattern.compile(
          "(?i)(\\.(mtx|mm|txt|text|csv|tsv|dat|asc|prn|np[yz]|mat|json))?(\\.(gz|"
              + FOREIGN
              + "))?$");
  private static final String ROLE =
      "(?i)((?:[ABCDEMK]|C[pv]|dt|Ts)(?:_?r)?|num|den|zeros|poles|gain)";
  private static final Pattern PREFIXED = Pattern.compile("(.+)[._ -]" + ROLE);
  private static final Pattern AFTER_PREFIX = Pattern.compile("[._ -]?" + ROLE + "|\\.(\\w+)");

  /** The variable that each file gives. */
  private final Map<Path, String> names;

  private final Consumer<String> notices;

  private MatrixSet(Map<Path, String> names, Consumer<String> notices) {
    Set<String> readable =
        names.keySet().stream()
            .filter(file -> !isForeign(file))
            .map(names::get)
            .collect(Collectors.toSet());
    this.names = new TreeMap<>(names);
    this.names
        .entrySet()
        .removeIf(member -> isForeign(member.getKey()) && readable.contains(member.getValue()));
    this.notices = notices;
  }

  static List<Variable> inFolder(Path folder, Consumer<String> notices) throws IOException {
    Map<Path, String> names = new TreeMap<>();
    for (Path file : filesIn(folder)) {
      Matcher prefixed = PREFIXED.matcher(stem(file));
      names.put(
          file, prefixed.matches() ? prefixed.group(1) + "." + prefixed.group(2) : stem(file));
    }
    return new MatrixSet(names, notices).variables();
  }

  /** The prefix may carry the extension with which the set was written. */
  static List<Variable> withPrefix(Path prefix, Consumer<String> notices) throws IOException {
    Path folder = prefix.toAbsolutePath().getParent();
    String start = String.valueOf(prefix.getFileName()).replaceFirst("(?i)\\.mtx$", "");
    Map<Path, String> names = new TreeMap<>();
    for (Path file :
        folder != null && Files.isDirectory(folder) ? filesIn(folder) : List.<Path>of()) {
      String stem = stem(file);
      Matcher rest =
          AFTER_PREFIX.matcher(stem.startsWith(start) ? stem.substring(start.length()) : "");
      if (rest.matches()) {
        names.put(file, Objects.requireNonNullElse(rest.group(1), rest.group(2)));
      }
    }
    return new MatrixSet(names, notices).variables();
  }

  /** Returns the files of a folder or prefix that are named like a part of a model. */
  static List<Path> filesOf(Path set) throws IOException {
    boolean whole = Files.isDirectory(set);
    Path folder = whole ? set : set.toAbsolutePath().getParent();
    String start = String.valueOf(set.getFileName()).replaceFirst("(?i)\\.mtx$", "");
    Pattern name =
        Pattern.compile((whole ? "(.+[._ -])?" : Pattern.quote(start) + "[._ -]?") + ROLE);
    return folder == null || !Files.isDirectory(folder)
        ? List.of()
        : filesIn(folder).stream().filter(file -> name.matcher(stem(file)).matches()).toList();
  }

  /** Returns the folder or prefix that names the set to which a file belongs. */
  static Path around(Path file) {
    Matcher prefixed = PREFIXED.matcher(stem(file));
    return prefixed.matches()
        ? file.resolveSibling(prefixed.group(1))
        : Objects.requireNonNullElse(file.getParent(), Path.of("."));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        // Hidden files include the ._A.mtx that macOS leaves beside A.mtx.
        if (!stem(entry).startsWith(".") && !Files.isDirectory(entry)) {
          files.add(entry);
          Limits.requireVariables(files.size());
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    return files;
  }

  private static boolean isForeign(Path file) {
    return file.toString().matches("(?is).*\\.(" + FOREIGN + ")");
  }

  private static String stem(Path file) {
    return EXTENSION.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  private List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    names.forEach(
        (file, name) ->
            variables.add(
                Variable.of(
                    name, () -> InputFormats.matrix(file, () -> commasBeside(name), notices))));
    return variables;
  }

  /** The square matrix of a set shows what its commas do: two rows of 1,5 fit only as pairs. */
  private Commas commasBeside(String name) {
    String scope = name.substring(0, name.lastIndexOf('.') + 1);
    for (Map.Entry<Path, String> member : names.entrySet()) {
      if (member.getValue().matches(Pattern.quote(scope) + "(?i)[AK](_?r)?")) {
        try {
          return commasOfSquare(Source.of(member.getKey()));
        } catch (IOException e) {
          throw Damage.of(e);
        }
      }
    }
    return Commas.UNKNOWN;
  }

  private static Commas commasOfSquare(Source source) throws IOException {
    if (InputFormats.detect(source) != InputFormats.Format.TABLE) {
      return Commas.UNKNOWN;
    }
    Commas commas = TableDialect.of(source).commas();
    if (commas != Commas.AMBIGUOUS) {
      return commas;
    }
    int rows = TableReader.read(source, () -> Commas.SEPARATE_CELLS, notice -> {}).rows();
    return rows == 1 ? Commas.MARK_DECIMALS : Commas.SEPARATE_CELLS;
  }
}
