package org.morcheck.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The input and the printed result of one of SLICOT's example programs.
 *
 * @param header the fields of the input's second line: sizes, tolerances and modes
 * @param data the numbers after it, in reading order
 * @param result the printed text
 */
public record SlicotExample(List<String> header, List<Double> data, String result) {
  private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.?\\d+(?:[DE][-+]?\\d+)?");

  /** Reads the example of a routine, such as AB09AD; skips the test if the data are absent. */
  public static SlicotExample of(String routine) {
    try {
      List<String> lines =
          Files.readAllLines(SharedFiles.require("slicot-examples/" + routine + ".dat"));
      return new SlicotExample(
          List.of(lines.get(1).strip().split("\\s+", -1)),
          numbers(String.join(" ", lines.subList(2, lines.size()))),
          Files.readString(SharedFiles.require("slicot-examples/" + routine + ".res")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Double> numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .map(number -> Double.parseDouble(number.group().replace('D', 'E')))
        .toList();
  }

  /** Returns the rows of A, B, C and D, as most examples list them; a missing D is zero. */
  public List<double[][]> system() {
    int states = Integer.parseInt(header.get(0));
    int inputs = Integer.parseInt(header.get(1));
    int outputs = Integer.parseInt(header.get(2));
    Iterator<Double> next = data.iterator();
    return List.of(
        rows(next, states, states),
        rows(next, states, inputs),
        rows(next, outputs, states),
        rows(next, outputs, inputs));
  }

  private static double[][] rows(Iterator<Double> next, int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, column -> next.hasNext() ? next.next() : 0);
    }
    return matrix;
  }

  /** Returns the rows of numbers printed under the first heading that contains the words. */
  public double[][] printed(String words) {
    return result
        .lines()
        .dropWhile(line -> !line.contains(words))
        .skip(1)
        .filter(line -> !line.isBlank())
        .takeWhile(line -> !line.contains("The"))
        .map(line -> numbers(line).stream().mapToDouble(Double::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the number printed after the equals sign on the line that contains the words. */
  public double printedValue(String words) {
    String line = result.lines().filter(text -> text.contains(words)).findFirst().orElseThrow();
    return numbers(line.substring(line.indexOf('='))).get(0);
  }
}
