package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Shape;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.SystemClasses;
import org.morcheck.model.internal.io.Variable;

/** Lists the variables of a file that Octave saved in its default text format. */
final class OctaveReader {
  private static final Pattern START = Pattern.compile("(?m)^[#%] ?name: ?\\S+\\s+^[#%] ?type:");

  private final Source source;
  private final OctaveText text;
  private final List<Variable> variables = new ArrayList<>();

  private OctaveReader(Source source, OctaveText text) {
    this.source = source;
    this.text = text;
  }

  static boolean recognises(String start) {
    return START.matcher(start).find();
  }

  static List<Variable> read(Source source) throws IOException {
    try (OctaveText text = new OctaveText(source)) {
      OctaveReader reader = new OctaveReader(source, text);
      while (text.seek("name").isPresent()) {
        reader.listNext("", true, 1);
      }
      return reader.variables;
    }
  }

  private void listNext(String scope, boolean visible, int depth) throws IOException {
    list(scope + text.take("name"), visible, depth);
  }

  /**
   * What lies in cells, closures and foreign objects is walked over, and is not {@code visible}.
   */
  private void list(String path, boolean visible, int depth) throws IOException {
    Limits.requireDepth(depth);
    String type = text.take("type").replaceFirst("^global ", "");
    Variable variable = describe(path, type);
    if (visible) {
      variables.add(variable);
      Limits.requireVariables(variables.size());
    }
    boolean system = variable.objectClass().filter(SystemClasses::isReadable).isPresent();
    long children = enter(type);
    for (long child = 0; child < children; child++) {
      if (system) {
        listField(path + "." + text.take("name"), visible, depth + 1);
      } else {
        listNext(path + ".", visible && type.equals("scalar struct"), depth + 1);
      }
    }
  }

  /** An object's field is a cell array, with one cell for each element of the object. */
  private void listField(String path, boolean visible, int depth) throws IOException {
    long elements = enter(text.take("type"));
    for (long element = 0; element < elements; element++) {
      text.take("name");
      list(path, visible && elements == 1, depth);
    }
  }

  private Variable describe(String path, String type) {
    long firstLine = text.lines().number();
    if (OctaveMatrix.isNumeric(type)) {
      return Variable.of(
          path, () -> load(firstLine, again -> new OctaveMatrix(again, type).read()));
    }
    if (type.equals("cell")) {
      return Variable.ofCells(path, () -> load(firstLine, OctaveReader::readCells));
    }
    return text.at("classname")
        .map(name -> Variable.object(path, name))
        .orElse(Variable.other(path, "of type " + Lines.quote(type)));
  }

  /** Moves past a value's own header, and returns how many variables are nested in it. */
  private long enter(String type) throws IOException {
    return switch (type) {
      case "scalar struct", "struct", "class" -> text.takeCount("length");
      case "cell" -> product(text.takeDimensions());
      case "function handle" -> text.seek("length").isPresent() ? text.takeCount("length") : 0;
      case "lazy_index" -> 1;
      case "string", "sq_string", "null_string", "null_sq_string" -> {
        skipStrings();
        yield 0;
      }
      default -> 0;
    };
  }

  private void skipStrings() throws IOException {
    if (text.at("ndims").isPresent()) {
      text.skipString(product(text.takeDimensions()));
      return;
    }
    for (long left = text.takeCount("elements"); left > 0; left--) {
      text.skipString(text.takeCount("length"));
    }
  }

  private static long product(long[] dimensions) {
    return (long)
        Arrays.stream(dimensions).asDoubleStream().reduce(1, (first, second) -> first * second);
  }

  private interface Reading<T> {
    T from(OctaveText text) throws IOException;
  }

  private <T> T load(long firstLine, Reading<T> reading) throws IOException {
    try (OctaveText again = new OctaveText(source)) {
      for (long line = 0; line < firstLine; line++) {
        again.advance();
      }
      return reading.from(again);
    }
  }

  private static List<List<Matrix>> readCells(OctaveText text) throws IOException {
    Shape shape = Shape.of(text.takeDimensions());
    List<Matrix> cells = new ArrayList<>();
    for (int left = shape.cellCount(); left > 0; left--) {
      String type = nextType(text);
      if (text.at("classname").filter("tfpoly"::equals).isPresent()) {
        // The polynomial is the one cell of the object's one field.
        nextType(text);
        type = nextType(text);
      }
      if (!OctaveMatrix.isNumeric(type)) {
        throw new BadInputException("A cell holds no numbers. Put one list of numbers in each.");
      }
      cells.add(new OctaveMatrix(text, type).read());
    }
    return shape.table(cells);
  }

  private static String nextType(OctaveText text) throws IOException {
    text.take("name");
    return text.take("type");
  }
}
