package org.morcheck.model.internal.assembly;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.SystemClasses;
import org.morcheck.model.internal.io.Variable;

/**
 * Names each variable that was not used. One gets advice of its own if its name suggests a part
 * that the model lacks, its size fits that part, and its value would change the model. The rest
 * share one notice, since a sample time or a mass matrix can have any name.
 */
final class Leftovers {
  /** At most so many variables are decoded for each part. */
  private static final int EXAMINED = 8;

  private static final int LISTED = 24;

  /** What an audit saves beside a model. */
  private static final Set<String> OWN_SETTINGS =
      Set.of("order", "level", "tolerance", "margin", "convergence", "point", "blocks");

  private static final Pattern MASS = named("[EM]", "mass|descriptor");
  private static final Pattern OUTPUTS = named("C", "outputs?|Cp|Cv");
  private static final Pattern FEEDTHROUGH = named("D", "feedthrough|Dff");
  private static final Pattern DAMPING = named("[DE]", "damp|damping|Cd|Dd");
  private static final Pattern RESISTANCE = Pattern.compile("R");
  private static final Pattern GYROSCOPIC = Pattern.compile("G|(?i)gyro.*");
  private static final Pattern RAYLEIGH = Pattern.compile("(?i)alpha|beta|zeta|rayleigh.*");
  private static final Pattern SECOND_OUTPUTS = Pattern.compile("(?i)C_?[pva]");
  private static final Pattern IMAGINARY = Pattern.compile("[A-EMK]_?(?i:im|imag)");
  private static final Pattern FURTHER_TERM = Pattern.compile("N_?\\d*|A_?\\d+");
  private static final Pattern GAIN = Pattern.compile("(?i)gain");
  private static final Pattern DELAY = Pattern.compile("(?i).*(delay|dead_?time).*|lag|tau|T_?d");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.*[_ -])?(dt|ts|tsam|t_s|t_?sampl?(e|ing)?|fs|delta_?t|period|sampl(e|ing)[ _-]?(time|period|rate|interval|freq(uency)?)|time_?(step|base)|(is_?)?discrete(_?time)?)");
  private static final Pattern SAMPLED = Pattern.compile("F|(?i)A_?(d|z|zoh|disc(rete)?)|Phi");
  private static final Pattern VARIABLE = Pattern.compile("(?i)variable");

  private final Members members;
  private final List<Variable> unclaimed;
  private final Set<String> otherForms = new HashSet<>();

  /**
   * Other {@code models} keep their own variables. One that stands beside the model taken does so
   * only if a notice has {@code named} it.
   */
  Leftovers(Members members, List<Family> models, List<Family> named) {
    this.members = members;
    Family own = members.family();
    Set<String> taken = new HashSet<>();
    Set<String> otherScopes = new HashSet<>();
    for (Family other : models) {
      if (!own.scope().startsWith(other.scope())) {
        otherScopes.add(other.scope());
      } else if (!other.standsBeside(own) && !(other.lowerCase() && other.isPlain())) {
        Stream.of("A", "B", "C", "D", "E", "M", "K", "dt", "Ts")
            .map(other::pathOf)
            .forEach(taken::add);
      }
    }
    for (Family other : named) {
      other.form().names().stream()
          .flatMap(name -> other.member(members.workspace(), name).stream())
          .forEach(variable -> otherForms.add(variable.path()));
    }
    unclaimed =
        members.workspace().variables().stream()
            .filter(variable -> !taken.contains(variable.path()))
            .filter(variable -> !liesIn(otherScopes, variable.path()))
            .toList();
  }

  private static boolean liesIn(Set<String> scopes, String path) {
    return IntStream.range(0, path.length())
        .anyMatch(end -> path.charAt(end) == '.' && scopes.contains(path.substring(0, end + 1)));
  }

  /** Matches E, E1, E_matrix, Esp, EE, sys_E, matE, "E (1)" and massMatrix, but not Energy. */
  private static Pattern named(String letters, String words) {
    return Pattern.compile(
        "(.*[_ -]|[a-z]+(?=[A-Z]))?("
            + letters
            + "|(?i:"
            + words
            + "))((?i:mat|matrix|full|sparse|sys)|\\2|[a-z]{1,2}|\\d+|[_ (~-].*)?|(?i:"
            + letters
            + "(_?mat(rix)?)?)");
  }

  void report(LinearSystem system, boolean timeIsGiven) {
    Form form = members.family().form();
    int states = system.states();
    if (form == Form.STATE_SPACE) {
      if (!members.isFilled("E")) {
        note(
            MASS,
            Fit.square(states),
            path -> "If it is the mass matrix, add --matrix E=" + path + ".");
      }
      note(
          FURTHER_TERM,
          Fit.square(states),
          path -> "The model is read without any parametric, delayed or bilinear term.");
      if (!members.isFilled("D")) {
        note(
            FEEDTHROUGH,
            Fit.of(system.outputs(), system.inputs()),
            path -> "If it is the feedthrough, add --matrix D=" + path + ".");
      }
    } else if (form == Form.SECOND_ORDER) {
      states /= 2;
      reportSecondOrder(states);
      if (system.d().isZero()) {
        note(
            FEEDTHROUGH,
            Fit.of(system.outputs(), system.inputs()),
            path -> "If it is the feedthrough, save it as D, and the damping as E.");
      }
    } else {
      note(GAIN, Fit.of(1, 1), path -> "If it is a factor, multiply the numerator by it.");
    }
    if (!form.isTransferFunction()) {
      if (Stream.of("C", "Cp", "Cv").noneMatch(members::isFilled)) {
        note(
            OUTPUTS,
            Fit.of(Fit.FREE, states),
            path -> "If it is the output matrix, add --matrix C=" + path + ".");
      }
      note(IMAGINARY, Fit.ANY, path -> "If it is an imaginary part, save the complex matrix.");
    }
    note(DELAY, Fit.ANY, path -> "The model is read without any time delay.");
    if (system.isDiscrete() && form == Form.POLYNOMIALS) {
      note(
          VARIABLE,
          Fit.ANY,
          path ->
              "The coefficients are those of falling powers of z. For powers of 1/z, pad num and den to one length.");
    }
    if (!timeIsGiven) {
      reportTime(system);
    }
    reportRest(!timeIsGiven && !system.isDiscrete());
  }

  /** The fields speak for a struct, and an object speaks for its fields. Nothing is decoded. */
  private void reportRest(boolean mayBeDiscrete) {
    Set<String> structs = members.workspace().scopes();
    Set<String> covered = new HashSet<>();
    for (Variable variable : members.workspace().variables()) {
      if (variable.objectClass().isPresent() || members.isAccounted(variable)) {
        covered.add(variable.path() + ".");
      }
    }
    List<String> rest =
        unclaimed.stream()
            .filter(variable -> !members.isAccounted(variable))
            .filter(
                variable ->
                    variable
                        .objectClass()
                        .map(name -> !SystemClasses.isSystem(name))
                        .orElse(!structs.contains(variable.path() + ".")))
            .map(Variable::path)
            .filter(path -> !OWN_SETTINGS.contains(path) && !otherForms.contains(path))
            .filter(path -> !liesIn(covered, path))
            .distinct()
            // If the list must be cut, h and T stay in it.
            .sorted(Comparator.comparingInt(String::length))
            .toList();
    if (!rest.isEmpty()) {
      String names = String.join(", ", rest.subList(0, Math.min(LISTED, rest.size())));
      members.notice(
          "Did not use "
              + names.replaceAll("\\p{C}", "?")
              + (rest.size() > LISTED ? " and " + (rest.size() - LISTED) + " more." : ".")
              + (mayBeDiscrete ? " Time is taken to be continuous." : ""));
    }
  }

  /** The step of a simulation, or of a later discretisation, has the name of a sample time. */
  private void reportTime(LinearSystem system) {
    Optional<Variable> stated =
        members.workspace().variables().stream()
            .filter(
                variable ->
                    members.isAccounted(variable) && TIME.matcher(variable.name()).matches())
            .findFirst();
    if (stated.isEmpty() && !system.isDiscrete()) {
      note(TIME, Fit.of(1, 1), path -> "If time is discrete, give --dt.");
    } else if (stated.isPresent() && system.isDiscrete()) {
      note(
          SAMPLED,
          Fit.square(system.states()),
          path -> "If the file's sample time belongs to it alone, give --dt 0.");
      if (members.family().form() == Form.SECOND_ORDER || looksContinuous(system)) {
        members.notice(
            stated.get().path()
                + " makes time discrete, but the model looks continuous. If it is, give --dt 0.");
      }
    }
  }

  /** Poles with a mean below −1 suit continuous time. A model that was saved alone is believed. */
  private boolean looksContinuous(LinearSystem system) {
    return members.family().scope().isEmpty()
        && system.e().isEmpty()
        && !unclaimed.stream().allMatch(members::isAccounted)
        && StateSpaceForm.trace(system.a()) < -system.states();
  }

  private void reportSecondOrder(int size) {
    if (!members.isFilled(SecondOrderForm.DAMPING)) {
      note(RAYLEIGH, Fit.of(1, 1), path -> "If it describes the damping, save that as a matrix D.");
      note(
          RESISTANCE,
          Fit.symmetric(size),
          path -> "If it is the damping, add --matrix D=" + path + ".");
    }
    if (!members.isChosen("D")) {
      note(
          DAMPING,
          Fit.symmetric(size),
          path -> "If it is the damping, add --matrix D=" + path + ".");
    }
    note(
        GYROSCOPIC, Fit.square(size), path -> "If it is a gyroscopic term, add it to the damping.");
    if (!members.isChosen("C")) {
      note(
          SECOND_OUTPUTS,
          Fit.of(Fit.FREE, size),
          path -> "The outputs are C q or Cp q, plus Cv q'.");
    }
  }

  private void note(Pattern name, Fit fit, UnaryOperator<String> advice) {
    unclaimed.stream()
        .filter(
            variable -> !members.isAccounted(variable) && name.matcher(variable.name()).matches())
        .limit(EXAMINED)
        .filter(variable -> matters(variable, name, fit))
        .map(variable -> members.account(variable).path())
        .forEach(path -> members.notice("Ignored " + path + ". " + advice.apply(path)));
  }

  /** A struct matters if one of its fields does. What cannot be read might be anything. */
  private boolean matters(Variable variable, Pattern name, Fit fit) {
    boolean neutralAsIdentity = name.equals(MASS) || name.equals(GAIN);
    boolean smallLetter = variable.name().matches("[a-z]");
    Predicate<Matrix> changes =
        matrix ->
            fit.accepts(matrix)
                && !(neutralAsIdentity ? matrix.isIdentity() : matrix.isZero())
                && !(smallLetter && matrix.rows() == 1 && matrix.columns() == 1);
    List<Variable> fields =
        unclaimed.stream()
            .filter(field -> field.path().startsWith(variable.path() + "."))
            .limit(EXAMINED)
            .toList();
    return fields.isEmpty()
        ? variable.ifMatrix(fit).map(changes::test).orElse(!smallLetter)
        : fields.stream().anyMatch(field -> field.ifMatrix(fit).filter(changes).isPresent());
  }
}
