package org.morcheck.model.internal.io;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;

/**
 * A named value in a file. It is decoded only when asked for, so that unrelated variables cost no
 * memory and cause no errors.
 */
public final class Variable {
  private final String path;
  private final Fitting loader;
  private final @Nullable Loader<List<List<Matrix>>> cells;
  private final @Nullable String objectClass;
  private final Map<Fit, BadInputException> refusals = new HashMap<>();
  private @Nullable Matrix loaded;

  /** Decodes a value. */
  @FunctionalInterface
  public interface Loader<T> {
    /** Returns the value. */
    T load() throws IOException;
  }

  /** Decodes a value that can be read in more than one way. */
  @FunctionalInterface
  public interface Fitting {
    /** Returns the reading that fits best. */
    Matrix load(Fit fit) throws IOException;
  }

  private Variable(
      String path,
      Fitting loader,
      @Nullable Loader<List<List<Matrix>>> cells,
      @Nullable String objectClass) {
    if (path.length() > Limits.NAME) {
      throw new BadInputException(
          "A name is longer than the limit of "
              + Limits.NAME
              + " characters. Save the model's matrices alone.");
    }
    this.path = path;
    this.loader = loader;
    this.cells = cells;
    this.objectClass = objectClass;
  }

  /** Returns a matrix variable. The path of a struct's field is {@code struct.field}. */
  public static Variable of(String path, Loader<Matrix> loader) {
    return new Variable(path, fit -> loader.load(), null, null);
  }

  /** Returns a variable that may be a table of matrices, row by row. */
  public static Variable of(String path, Loader<Matrix> loader, Loader<List<List<Matrix>>> cells) {
    return new Variable(path, fit -> loader.load(), cells, null);
  }

  /** Returns a matrix variable whose reading may depend on its part in the model. */
  public static Variable fitting(String path, Fitting loader) {
    return new Variable(path, loader, null, null);
  }

  /** Returns a cell array. */
  public static Variable ofCells(String path, Loader<List<List<Matrix>>> cells) {
    return of(path, refusing("a cell array"), cells);
  }

  /** Returns a variable that is no matrix; {@code kind} says what it is, as in "text". */
  public static Variable other(String path, String kind) {
    return of(path, refusing(kind));
  }

  /** Returns a MATLAB or Octave object. Its fields, if they can be read, are further variables. */
  public static Variable object(String path, String className) {
    return new Variable(
        path, fit -> refusing("an object of class " + className).load(), null, className);
  }

  private static Loader<Matrix> refusing(String kind) {
    return () -> {
      throw new BadInputException("It is " + kind + ". Save it as a numeric matrix.");
    };
  }

  /** Returns the same value under another path. */
  public Variable at(String newPath) {
    return new Variable(newPath, loader, cells, objectClass);
  }

  /** Returns the name, after those of the structs around it. */
  public String path() {
    return path;
  }

  /** Returns the path up to and with the last dot; empty at the top of a file. */
  public String scope() {
    return path.substring(0, path.lastIndexOf('.') + 1);
  }

  /** Returns the name within the scope. */
  public String name() {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  /** Returns the class, if this is an object. */
  public Optional<String> objectClass() {
    return Optional.ofNullable(objectClass);
  }

  /** Returns the value, or fails with the variable's name and the reason. */
  public Matrix matrix() {
    return matrix(Fit.ANY);
  }

  /** Returns the value, in the reading that suits the first size that was asked for. */
  public Matrix matrix(Fit fit) {
    if (loaded == null) {
      // Finding out that a large file cannot be read is slow, so it is done once.
      BadInputException known = refusals.get(fit);
      if (known != null) {
        throw known;
      }
      try {
        loaded = decoded(() -> loader.load(fit));
      } catch (BadInputException e) {
        refusals.put(fit, e);
        throw e;
      }
    }
    return loaded;
  }

  /** Returns the value, if it is a matrix that can be read. */
  public Optional<Matrix> ifMatrix(Fit fit) {
    try {
      return Optional.of(matrix(fit));
    } catch (BadInputException notAMatrix) {
      return Optional.empty();
    }
  }

  /** Returns the matrices of a cell array, row by row. A plain matrix is a single cell. */
  public List<List<Matrix>> cells() {
    return cells == null ? List.of(List.of(matrix(Fit.LIST))) : decoded(cells);
  }

  private <T> T decoded(Loader<T> value) {
    try {
      return value.load();
    } catch (IOException e) {
      throw named(Damage.of(e));
    } catch (BadInputException e) {
      throw named(e);
    }
  }

  private BadInputException named(BadInputException cause) {
    return new BadInputException("Variable " + path + ": " + cause.getMessage(), cause);
  }
}
