package org.morcheck.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.model.files.Role;
import org.morcheck.model.spi.ModelPaths;
import org.morcheck.oracle.Gallery;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a model, and the reading itself. */
final class ModelInput {
  static final String MODEL_HELP =
      "A model file (MAT, JSON, .npz, Octave text), a folder, archive or prefix of Matrix Market or CSV files,"
          + " or a built-in system such as gallery:butterworth-20.";

  private static final String GALLERY = "gallery:";
  private static final List<String> RESULT_FLAGS =
      List.of("--out", "--projection", "--report", "--prove");
  private static final Pattern ASSIGNMENT = Pattern.compile("(?i)([ABCDEMK])(r?)=(.+)");
  private static final Pattern VARIABLE = Pattern.compile("\\w+(\\.\\w+)*");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--dt",
      paramLabel = "T",
      description =
          "The sample time, for discrete-time files that do not say; 0 is continuous time.")
  private @Nullable Rational sampleTime;

  @Option(
      names = "--matrix",
      paramLabel = "ROLE=VALUE",
      description =
          "Take A, B, C, D, E, M or K from a variable (A=sys.A1, or A=sys for a whole object) or a file (C=c.csv), or set it to"
              + " 'identity' or 0. Ar, Br and so on do the same for REDUCED. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  /** Reads the command's main model. */
  LinearSystem load(String name) {
    return loadWithFlags(name, false, options());
  }

  /** Reads the reduction of a model. If its file names no sample time it has the model's. */
  LinearSystem loadReduced(String name, LinearSystem main) {
    LinearSystem reduced =
        loadWithFlags(
            name, true, options().withDefaultSampleTime(main.sampleTime()).preferringReduced());
    if (reduced.equals(main)) {
      notice(
          "The model read from "
              + name
              + " is the full model itself. If the file holds a reduced one too, name it with --matrix Ar=NAME.");
    }
    return reduced;
  }

  /**
   * Reads another model, such as a filter. If its file names no sample time it has the main
   * model's.
   */
  LinearSystem loadBeside(String name, LinearSystem main) {
    return name.startsWith(GALLERY)
        ? builtIn(name)
        : ModelFiles.read(source(name), options().withDefaultSampleTime(main.sampleTime()));
  }

  private LinearSystem loadWithFlags(String name, boolean reduced, ReadOptions base) {
    Map<Role, String> chosen = chosen(reduced);
    if (name.startsWith(GALLERY)) {
      LinearSystem system = builtIn(name);
      if (!chosen.isEmpty() || (sampleTime != null && !sampleTime.equals(system.sampleTime()))) {
        throw new BadInputException(
            "--dt and --matrix say how to read a file, and "
                + name
                + " is built in. Convert it to a file first.");
      }
      return system;
    }
    ReadOptions options = sampleTime == null ? base : base.withSampleTime(sampleTime);
    for (Map.Entry<Role, String> choice : chosen.entrySet()) {
      options = with(options, choice.getKey(), choice.getValue());
    }
    return ModelFiles.read(source(name), options);
  }

  private Map<Role, String> chosen(boolean reduced) {
    Map<Role, String> chosen = new EnumMap<>(Role.class);
    for (String assignment : assignments) {
      Matcher parts = ASSIGNMENT.matcher(assignment);
      if (!parts.matches()) {
        throw new BadInputException(
            "Cannot use --matrix "
                + assignment
                + ". Write one of A, B, C, D, E, M and K, then = and a variable, a file, identity or 0.");
      }
      boolean forReduced = !parts.group(2).isEmpty();
      if (forReduced && command.positionalParameters().size() < 2) {
        throw new BadInputException(
            "--matrix "
                + assignment
                + " is for a REDUCED model, and this command takes none. Leave out the r.");
      }
      Role role = Role.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
      if (forReduced == reduced && chosen.put(role, parts.group(3)) != null) {
        throw new BadInputException("--matrix gives " + role + " twice. Give it once.");
      }
    }
    return chosen;
  }

  /** A bare word is always a variable, so that a stray file cannot stand in for one. */
  private ReadOptions with(ReadOptions options, Role role, String value) {
    if (value.equals("identity")) {
      return options.withIdentity(role);
    }
    if (value.equals("0")) {
      return options.withMatrix(role, Matrix.zeros(1, 1));
    }
    boolean variable =
        VARIABLE.matcher(value).matches()
            && !(value.contains(".") && Files.isRegularFile(path(value)));
    return variable ? options.withVariable(role, value) : options.withFile(role, source(value));
  }

  /** Returns the path of an input, unless a result would be written over it. */
  Path source(String name) {
    Path source = path(name);
    for (String flag : RESULT_FLAGS) {
      OptionSpec option = command.findOption(flag);
      if (option != null
          && option.<Object>getValue() instanceof Path result
          && ModelPaths.wouldReplace(result, source)
          && !losesNothing(source)) {
        throw new BadInputException(
            flag + " " + result + " would replace the input " + name + ". Choose another name.");
      }
    }
    return source;
  }

  boolean isReplacedBy(String name, Path result) {
    return !name.startsWith(GALLERY) && ModelPaths.wouldReplace(result, path(name));
  }

  /** Converting in place is how a file gets its sample time. */
  private boolean losesNothing(Path source) {
    return command.userObject() instanceof ConvertCommand
        && assignments.isEmpty()
        && ModelPaths.holdsOnlyAModel(source);
  }

  private ReadOptions options() {
    return ReadOptions.defaults().withNotices(this::notice);
  }

  private void notice(String sentence) {
    command.commandLine().getErr().println("morcheck: " + sentence);
  }

  private static LinearSystem builtIn(String name) {
    return Gallery.get(name.substring(GALLERY.length()));
  }

  private static Path path(String name) {
    if (name.isEmpty()) {
      throw new BadInputException("The model's name is empty. Give a file, a folder or a prefix.");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "Java cannot name the file " + name + " in this locale. Set LC_ALL=C.UTF-8.", e);
    }
  }
}
