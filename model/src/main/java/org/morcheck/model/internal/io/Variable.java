package org.morcheck.model.internal.io;

import java.io.IOException;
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
  private final Loader loader;
  private final @Nullable String objectClass;
  private @Nullable Matrix loaded;

  /** Decodes a value. */
  @FunctionalInterface
  public interface Loader {
    /** Returns the value as a matrix. */
    Matrix load() throws IOException;
  }

  private Variable(String path, Loader loader, @Nullable String objectClass) {
    if (path.length() > Limits.NAME) {
      throw new BadInputException(
          "A name is longer than the limit of "
              + Limits.NAME
              + " characters. Save the model's matrices alone.");
    }
    this.path = path;
    this.loader = loader;
    this.objectClass = objectClass;
  }

  /** Returns a matrix variable. The path of a struct's field is {@code struct.field}. */
  public static Variable of(String path, Loader loader) {
    return new Variable(path, loader, null);
  }

  /** Returns a variable that is no matrix; {@code kind} says what it is, as in "a cell array". */
  public static Variable other(String path, String kind) {
    return of(path, refusing(kind));
  }

  /** Returns a MATLAB or Octave object. */
  public static Variable object(String path, String className) {
    return new Variable(path, refusing("an object of class " + className), className);
  }

  private static Loader refusing(String kind) {
    return () -> {
      throw new BadInputException("It is " + kind + ". Save it as a numeric matrix.");
    };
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
    if (loaded == null) {
      try {
        loaded = loader.load();
      } catch (IOException e) {
        throw named(Damage.of(e));
      } catch (BadInputException e) {
        throw named(e);
      }
    }
    return loaded;
  }

  private BadInputException named(BadInputException cause) {
    return new BadInputException("Variable " + path + ": " + cause.getMessage(), cause);
  }
}
