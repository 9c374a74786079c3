package org.morcheck.model.internal.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.morcheck.model.internal.io.Variable;

/**
 * The layout of the SuiteSparse Matrix Collection. One matrix of a model is Problem.A, whatever its
 * part, and the others are in Problem.aux under their own names. So the first is the one that is
 * missing there.
 */
final class CollectionLayout {
  private static final String AUX = "aux.";

  private CollectionLayout() {}

  /** Moves the matrices side by side; they can still be found under their old paths. */
  static Workspace flatten(List<Variable> variables, Consumer<String> notices) {
    Workspace original = new Workspace(variables);
    Map<String, String> moves = new HashMap<>();
    for (Variable first : variables) {
      String scope = first.scope();
      if (!first.name().equals("A") || scope.isEmpty() || original.find(scope + "B").isPresent()) {
        continue;
      }
      List<String> roles =
          Stream.of("A", "B", "b", "C", "c", "D", "d", "E", "M", "K", "Cp", "Cv", "dt", "Ts")
              .filter(role -> original.find(scope + AUX + role).isPresent())
              .filter(role -> role.equals("A") || original.find(scope + role).isEmpty())
              .toList();
      Optional<String> part =
          missingRole(roles)
              .filter(role -> role.equals("A") || original.find(scope + role).isEmpty());
      if (!roles.isEmpty() && part.isPresent()) {
        roles.forEach(role -> moves.put(scope + AUX + role, scope + role));
        moves.put(first.path(), scope + part.get());
        notices.accept(
            "Took the main matrix of "
                + scope.substring(0, scope.length() - 1)
                + " as "
                + part.get()
                + ", beside "
                + String.join(", ", roles)
                + ", as the SuiteSparse collection stores a model.");
      }
    }
    return moves.isEmpty() ? original : original.moved(moves);
  }

  private static Optional<String> missingRole(List<String> roles) {
    boolean secondOrder = !roles.contains("A") && (roles.contains("M") || roles.contains("K"));
    return (secondOrder ? Stream.of("K", "M", "E") : Stream.of("A", "E"))
        .filter(role -> !roles.contains(role))
        .findFirst();
  }
}
