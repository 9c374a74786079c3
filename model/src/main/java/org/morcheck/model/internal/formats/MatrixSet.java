package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.Variable;

/**
 * A model with one matrix to a file: a folder, an archive, or the files that share a prefix. Two
 * models in one folder are told apart as two structs would be.
 */
final class MatrixSet {
  private static final List<Pattern> WHOLE_MODELS =
      List.of(
          Pattern.compile("(?is).*\\.(mat|npz)(\\.gz)?"),
          Pattern.compile("(?is).*\\.json(\\.gz)?"));
  private static final Pattern MATRIX_MARKET = Pattern.compile("(?is).*\\.mtx(\\.gz)?");

  /** What lies deeper is named by the folder around it. */
  private static final int SEARCHED_LEVELS = 2;

  private final List<Member> members;
  private final Consumer<String> notices;

  /** A file, the scope that its folder stands for, and the path of the variable that it gives. */
  private record Member(
      String file, String folder, String variable, Variable.Loader<Source> source) {
    Member(String file, String folder, Variable.Loader<Source> source) {
      this(file, folder, folder + SetNames.inFolder(file), source);
    }

    Member as(String newVariable) {
      return new Member(file, folder, newVariable, source);
    }

    /** Returns the scope of the files whose names continue this one's. */
    String ownScope() {
      return folder + SetNames.stem(file) + ".";
    }

    String scope() {
      return variable.substring(0, variable.lastIndexOf('.') + 1);
    }

    boolean leadsAModel() {
      return name().matches("(?i)([ABK]|den|poles)(_?r)?");
    }

    String name() {
      return variable.substring(scope().length());
    }
  }

  private MatrixSet(List<Member> all, Consumer<String> notices) {
    Set<String> usual =
        all.stream()
            .filter(member -> !SetNames.hasUnusualExtension(member.file))
            .map(Member::variable)
            .collect(Collectors.toSet());
    List<Member> kept = new ArrayList<>();
    for (Member member : all.stream().sorted(Comparator.comparing(Member::file)).toList()) {
      if (SetNames.hasUnusualExtension(member.file) && usual.contains(member.variable)) {
        notices.accept(
            "Ignored " + member.file + ", since another file holds " + member.variable + ".");
      } else {
        kept.add(member);
      }
    }
    this.members = asInCollection(kept);
    this.notices = notices;
  }

  static List<Variable> inFolder(Path folder, Consumer<String> notices) throws IOException {
    List<Member> members = new ArrayList<>();
    List<Variable> unread = new ArrayList<>();
    for (Path entry : entriesOf(folder)) {
      if (!Files.isDirectory(entry)) {
        members.add(new Member(nameOf(entry), "", () -> Source.of(entry)));
      } else if (!addStrayParts(entry, "", SEARCHED_LEVELS, members)) {
        unread.add(Variable.other(nameOf(entry) + "/", "a folder"));
      }
    }
    unread.sort(Comparator.comparing(Variable::path));
    return Stream.concat(new MatrixSet(members, notices).variables().stream(), unread.stream())
        .toList();
  }

  /**
   * A folder below with no model of its own may hold a stray part of this one. Returns whether it
   * holds nothing else.
   */
  private static boolean addStrayParts(Path folder, String above, int levels, List<Member> members)
      throws IOException {
    if (levels == 0 || !Files.isReadable(folder)) {
      return false;
    }
    String scope = above + nameOf(folder) + ".";
    List<Path> entries = entriesOf(folder);
    List<Path> folders = entries.stream().filter(Files::isDirectory).toList();
    List<Member> parts =
        entries.stream()
            .filter(entry -> !Files.isDirectory(entry))
            .map(file -> new Member(nameOf(file), scope, () -> Source.of(file)))
            .filter(member -> SetNames.isPart(member.name()))
            .toList();
    if (parts.stream().anyMatch(Member::leadsAModel)) {
      return false;
    }
    members.addAll(parts);
    Limits.requireVariables(members.size());
    boolean whole = parts.size() + folders.size() == entries.size();
    for (Path below : folders) {
      whole &= addStrayParts(below, scope, levels - 1, members);
    }
    return whole;
  }

  /** Returns nothing unless several files start with the prefix, and look like a set. */
  static List<Variable> withPrefix(Path prefix, Consumer<String> notices) throws IOException {
    String start = startOf(prefix);
    List<Member> members = new ArrayList<>();
    List<Member> main = new ArrayList<>();
    for (Path file : filesBeside(prefix)) {
      Member member = new Member(nameOf(file), "", () -> Source.of(file));
      if (isMainMatrix(member.file) && SetNames.stem(member.file).equals(start)) {
        main.add(member);
      }
      SetNames.afterPrefix(start, member.file).ifPresent(name -> members.add(member.as(name)));
    }
    if (members.size() + main.size() < 2
        || members.stream()
            .noneMatch(
                member ->
                    SetNames.isPart(member.variable) || member.file.startsWith(start + "."))) {
      return List.of();
    }
    if (!main.isEmpty()) {
      members.replaceAll(member -> member.as(start + "." + member.variable));
      members.addAll(main);
    }
    return new MatrixSet(members, notices).variables();
  }

  /** Folders within the archive count as structs, apart from those around all of its files. */
  static List<Variable> inArchive(List<Entry> entries, long limit, Consumer<String> notices)
      throws IOException {
    List<Entry> files =
        entries.stream().filter(entry -> !SetNames.isCompanion(baseName(entry.name()))).toList();
    String common =
        files.stream()
            .map(entry -> folderOf(entry.name()))
            .reduce(MatrixSet::sharedFolder)
            .orElse("");
    List<Member> members = new ArrayList<>();
    for (Entry entry : files) {
      String file = baseName(entry.name());
      String scope = folderOf(entry.name()).substring(common.length()).replace('/', '.');
      members.add(new Member(file, scope, () -> entry.source(limit)));
    }
    Optional<Member> whole = wholeModel(members);
    if (whole.isEmpty()) {
      return new MatrixSet(members, notices).variables();
    }
    // The files beside a whole model are no part of it, but one that looks so gets its notice.
    members.remove(whole.get());
    members.replaceAll(member -> member.as("archive." + member.variable));
    return Stream.concat(
            InputFormats.variablesOfMember(whole.get().source.load()).stream(),
            new MatrixSet(members, notices).variables().stream())
        .toList();
  }

  /** Returns the one MAT or NumPy file, or else JSON file, among files that make no set. */
  private static Optional<Member> wholeModel(List<Member> members) {
    for (Pattern kind : WHOLE_MODELS) {
      List<Member> whole =
          members.stream().filter(member -> kind.matcher(member.file).matches()).toList();
      if (whole.size() == 1
          && members.stream().filter(Member::leadsAModel).allMatch(whole::contains)) {
        return Optional.of(whole.get(0));
      }
    }
    return Optional.empty();
  }

  private static String baseName(String path) {
    return path.substring(folderOf(path).length());
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  private static String sharedFolder(String first, String second) {
    int differs = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return differs < 0 ? first : folderOf(first.substring(0, differs));
  }

  /** The SuiteSparse collection writes Problem.A as x.mtx, and Problem.aux.E as x_E.mtx. */
  private static List<Member> asInCollection(List<Member> members) {
    Set<String> names = members.stream().map(Member::variable).collect(Collectors.toSet());
    Set<String> problems =
        members.stream()
            .filter(member -> isMainMatrix(member.file))
            .map(Member::ownScope)
            .filter(
                scope ->
                    Stream.of("B", "b", "C", "E", "M")
                        .anyMatch(role -> names.contains(scope + role)))
            .filter(scope -> !(names.contains(scope + "A") && names.contains(scope + "E")))
            .collect(Collectors.toSet());
    return members.stream()
        .map(
            member -> {
              if (isMainMatrix(member.file) && problems.contains(member.ownScope())) {
                return member.as(member.ownScope() + "A");
              }
              return problems.contains(member.scope()) && !member.name().equals("b")
                  ? member.as(member.scope() + "aux." + member.name())
                  : member;
            })
        .toList();
  }

  private static boolean isMainMatrix(String file) {
    return MATRIX_MARKET.matcher(file).matches() && !SetNames.stem(file).matches("[A-EMK]");
  }

  /** Returns the files of a folder or prefix that are named like a part of a model. */
  static List<Path> filesOf(Path set) throws IOException {
    if (Files.isDirectory(set)) {
      return filesIn(set).stream()
          .filter(file -> SetNames.isPart(SetNames.stem(nameOf(file))))
          .toList();
    }
    return filesBeside(set).stream()
        .filter(
            file ->
                SetNames.afterPrefix(startOf(set), nameOf(file))
                    .filter(name -> SetNames.isPart(name) && name.matches("[A-Za-z]+(_r)?"))
                    .isPresent())
        .toList();
  }

  /** The prefix may carry the extension with which the set was written. */
  private static String startOf(Path prefix) {
    return nameOf(prefix).replaceFirst("(?i)\\.mtx$", "");
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static List<Path> filesBeside(Path prefix) throws IOException {
    Path folder = prefix.toAbsolutePath().getParent();
    return folder != null && Files.isDirectory(folder) ? filesIn(folder) : List.of();
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    return entriesOf(folder).stream().filter(entry -> !Files.isDirectory(entry)).toList();
  }

  private static List<Path> entriesOf(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (!SetNames.isCompanion(nameOf(entry))) {
          files.add(entry);
          Limits.requireVariables(files.size());
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    return files;
  }

  private List<Variable> variables() {
    Map<String, SetStyle> styles = new HashMap<>();
    List<Variable> variables = new ArrayList<>();
    for (Member member : members) {
      SetStyle style =
          styles.computeIfAbsent(member.scope(), scope -> new SetStyle(() -> commasIn(scope)));
      variables.add(
          Variable.fitting(
              member.variable,
              fit -> InputFormats.matrix(member.source.load(), fit, style, notices)));
    }
    return variables;
  }

  /** The square matrix of a set shows what its commas do: two rows of 1,5 fit only as pairs. */
  private Commas commasIn(String scope) {
    for (Member member : members) {
      if (member.scope().equals(scope) && member.name().matches("(?i)[AK](_?r)?")) {
        try {
          return commasOfSquare(member.source.load());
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
    int rows =
        TableReader.read(source, Fit.ANY, new SetStyle(() -> Commas.SEPARATE_CELLS), notice -> {})
            .rows();
    return rows == 1 ? Commas.MARK_DECIMALS : Commas.SEPARATE_CELLS;
  }
}
