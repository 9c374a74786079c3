package org.morcheck.model.internal.assembly;

import java.util.Locale;
import java.util.Optional;
import org.morcheck.model.internal.io.Variable;

/**
 * Variables that are named alike, such as Ar, Br and Cr, or rom.a, rom.b and rom.c.
 *
 * @param form how they describe a system
 * @param scope the struct that holds them, with its dot
 * @param suffix what follows each usual name
 * @param lowerCase whether the letters are in lower case
 */
record Family(Form form, String scope, String suffix, boolean lowerCase) {
  /** Returns the family that a variable would lead; the plain one if its name gives no pattern. */
  static Family around(Form form, Variable anchor) {
    String name = anchor.name();
    int length = form.anchor().length();
    return name.regionMatches(true, 0, form.anchor(), 0, length)
        ? new Family(
            form, anchor.scope(), name.substring(length), Character.isLowerCase(name.charAt(0)))
        : new Family(form, anchor.scope(), "", false);
  }

  /** Returns the path that a member would have. */
  String pathOf(String usualName) {
    return scope + (lowerCase ? usualName.toLowerCase(Locale.ROOT) : usualName) + suffix;
  }

  /** Returns a member: in the family's own letter case if there is one, else in any. */
  Optional<Variable> member(Workspace workspace, String usualName) {
    return workspace
        .find(pathOf(usualName))
        .or(() -> workspace.inAnyCase(scope, usualName + suffix).stream().findFirst());
  }

  boolean standsBesideStateSpace(Family other) {
    return other.form == Form.STATE_SPACE
        && scope.equals(other.scope)
        && suffix.equals(other.suffix);
  }

  Family withoutSuffix() {
    return new Family(form, scope, "", lowerCase);
  }
}
