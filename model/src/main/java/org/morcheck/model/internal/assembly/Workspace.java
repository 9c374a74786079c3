package org.morcheck.model.internal.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.internal.io.Variable;

/** The variables of a file, by name. */
public final class Workspace {
  private static final int LISTED = 12;

  private final List<Variable> variables;
  private final Map<String, List<Variable>> byFoldedPath = new HashMap<>();

  private final Map<String, String> moves = new HashMap<>();

  /** Indexes the variables. */
  public Workspace(List<Variable> variables) {
    this.variables = variables;
    for (Variable variable : variables) {
      byFoldedPath
          .computeIfAbsent(key(variable.scope(), variable.name()), key -> new ArrayList<>())
          .add(variable);
    }
  }

  /** Returns the same variables, some under new paths. */
  Workspace moved(Map<String, String> newPaths) {
    Workspace moved =
        new Workspace(
            variables.stream()
                .map(
                    variable ->
                        variable.at(newPaths.getOrDefault(variable.path(), variable.path())))
                .toList());
    moved.moves.putAll(newPaths);
    return moved;
  }

  /** Returns the variable that has this path, or had it in the file. */
  Variable require(String path) {
    return find(path)
        .or(() -> Optional.ofNullable(moves.get(path)).flatMap(this::find))
        .orElseThrow(
            () -> new BadInputException("There is no variable " + path + ". " + inventory()));
  }

  private static String key(String scope, String name) {
    return scope + name.toLowerCase(Locale.ROOT);
  }

  /** Returns the scopes that hold a variable, or held one in the file. */
  Set<String> scopes() {
    return Stream.concat(variables.stream().map(Variable::path), moves.keySet().stream())
        .map(path -> path.substring(0, path.lastIndexOf('.') + 1))
        .collect(Collectors.toSet());
  }

  List<Variable> variables() {
    return variables;
  }

  /** Returns the variable with exactly this path. */
  public Optional<Variable> find(String path) {
    int nameStart = path.lastIndexOf('.') + 1;
    List<Variable> found =
        inAnyCase(path.substring(0, nameStart), path.substring(nameStart)).stream()
            .filter(variable -> variable.path().equals(path))
            .toList();
    if (found.size() > 1) {
      throw new BadInputException("It holds two variables named " + path + ". Save each once.");
    }
    return found.stream().findFirst();
  }

  /** Returns the variables of a scope that have this name in any letter case. */
  List<Variable> inAnyCase(String scope, String name) {
    return byFoldedPath.getOrDefault(key(scope, name), List.of());
  }

  /** Returns a sentence that lists the first variables. */
  String inventory() {
    return variables.isEmpty()
        ? "It holds no variables."
        : variables.stream()
            .limit(LISTED)
            .map(Variable::path)
            .collect(
                Collectors.joining(
                    ", ", "It holds ", variables.size() > LISTED ? " and more." : "."));
  }
}
