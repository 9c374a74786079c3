package org.morcheck.model.internal.assembly;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.internal.io.Variable;

/**
 * Variables that are named alike, such as Ar, Br and Cr, or rom.a, rom.b and rom.c.
 *
 * @param form how they describe a system
 * @param scope the struct that holds them, with its dot
 * @param prefix what precedes each usual name
 * @param suffix what follows each usual name
 * @param lowerCase whether the letters are in lower case
 */
record Family(Form form, String scope, String prefix, String suffix, boolean lowerCase) {
  private static final Pattern USUAL_SUFFIX = Pattern.compile("(?i)(_?r)?");
  private static final Pattern REDUCED_AFFIX = Pattern.compile("(?i)_?(r|red|reduced|rom)_?");
  private static final Pattern REDUCED_NAME =
      Pattern.compile(
          "(?i)(.*[._ -])?(sys|ss|model|plant|[GHP])?_?(red|reduced|rom)(_?(sys|model))?\\d*"
              + "|(.*\\.)?(sys|ss|model|plant|[GHP])_?r\\d*|(.*\\.)?r_?sys");

  static Family plain(Form form, String scope) {
    return new Family(form, scope, "", "", false);
  }

  /** Returns the families that a variable would lead, by the start or the end of its name. */
  static Stream<Family> ledBy(Form form, Variable anchor) {
    String name = anchor.name();
    int rest = name.length() - form.anchor().length();
    return IntStream.of(0, rest)
        .distinct()
        .filter(start -> name.regionMatches(true, start, form.anchor(), 0, form.anchor().length()))
        .mapToObj(
            start ->
                new Family(
                    form,
                    anchor.scope(),
                    name.substring(0, start),
                    name.substring(start + form.anchor().length()),
                    Character.isLowerCase(name.charAt(start))));
  }

  /** Returns the path that a member would have. */
  String pathOf(String usualName) {
    return scope + prefix + (lowerCase ? usualName.toLowerCase(Locale.ROOT) : usualName) + suffix;
  }

  String anchorPath() {
    return pathOf(form.anchor());
  }

  /** Returns the path of the struct or object around the family. */
  String container() {
    return scope.substring(0, Math.max(0, scope.length() - 1));
  }

  /** Returns a member: in the family's own letter case if there is one, else in any. */
  Optional<Variable> member(Workspace workspace, String usualName) {
    return workspace
        .find(pathOf(usualName))
        .or(() -> workspace.inAnyCase(scope, prefix + usualName + suffix).stream().findFirst());
  }

  /** Returns whether the names are A, B, C or Ar, Br, Cr, and so need no second look. */
  boolean isUsual() {
    return prefix.isEmpty() && USUAL_SUFFIX.matcher(suffix).matches();
  }

  boolean isPlain() {
    return prefix.isEmpty() && suffix.isEmpty();
  }

  /** Returns whether it is named like Ar, A_red, rom.A or sysr.a. */
  boolean isNamedReduced() {
    return REDUCED_AFFIX.matcher(prefix + suffix).matches()
        || REDUCED_NAME.matcher(container()).matches();
  }

  boolean standsBeside(Family other) {
    return scope.equals(other.scope) && prefix.equals(other.prefix) && suffix.equals(other.suffix);
  }

  Family withoutAffixes() {
    return new Family(form, scope, "", "", lowerCase);
  }
}
