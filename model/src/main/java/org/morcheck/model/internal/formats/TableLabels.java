package org.morcheck.model.internal.formats;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.internal.formats.SetStyle.Layout;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.TextNumbers;

/**
 * The row labels and column numbers that pandas and R write around a matrix. Some headers announce
 * the labels. Otherwise labels are numbers too, and give themselves away by counting 0, 1, 2, … in
 * whole numbers; then the size that the model needs decides, or the rest of the set, or else how
 * the other cells are spelt.
 */
final class TableLabels {
  private static final Pattern CORNER = Pattern.compile("(?i)(index|idx|rownames?|id|Unnamed: 0)?");

  /** R quotes the number of a row, and not its data. */
  private static final Pattern ROW_NAME = Pattern.compile("\"\\d++\"[^\"]++");

  /** A name, and not a number or what a spreadsheet writes for a missing one. */
  private static final Pattern WORD =
      Pattern.compile("(?is)(?!(nan?|n/a|null|inf|infinity)$)\\p{L}.*");

  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("[-+]?\\d++[.,]0");

  private boolean index;
  private boolean textLabels;
  private boolean titled;
  private boolean named;
  private boolean spellsIndices = true;

  private int rows;
  private boolean numberedColumns;
  private boolean numberedRows = true;
  private int firstNumber;

  /** What is known of the cells below the first row, and of those right of the first column. */
  private final Spelling belowHeader = new Spelling();

  private final Spelling besideIndex = new Spelling();

  /** pandas writes 3.0 for a float; people and printf write 3. */
  private static final class Spelling {
    boolean whole;
    boolean wholeWithPoint;
    boolean selectionOnly = true;

    void add(String cell) {
      if (!(whole && !selectionOnly)) {
        whole = whole || WHOLE.matcher(cell).matches();
        wholeWithPoint =
            wholeWithPoint || (cell.length() > 2 && WHOLE_WITH_POINT.matcher(cell).matches());
        selectionOnly =
            selectionOnly && (cell.equals("0") || cell.equals("1") || cell.equals("-1"));
      }
    }

    /**
     * Two whole numbers among fractions, or among ones and zeros, may be chance; three that count
     * up are not.
     */
    boolean isPandas(int counted) {
      return (!whole || selectionOnly) && counted > (wholeWithPoint ? 1 : 2);
    }
  }

  static boolean counts(List<String> cells, int first) {
    return IntStream.range(0, cells.size())
        .allMatch(place -> cells.get(place).equals(Integer.toString(first + place)));
  }

  /** Takes the line above the first row, if any, and that row as cells and as text. */
  void readHeader(List<String> header, List<String> firstRow, String text) {
    int width = firstRow.size();
    boolean sameWidth = header.size() == width;
    // R writes no name above its row labels.
    boolean shortByOne = !header.isEmpty() && header.size() == width - 1;
    titled = sameWidth;
    named = sameWidth || shortByOne;
    textLabels = WORD.matcher(firstRow.get(0)).matches();
    if (header.size() > width && header.lastIndexOf("") == 0 && firstRow.get(0).matches("[01]")) {
      throw new BadInputException(
          "The header names more columns than the first row has. Write 0 in an empty cell.");
    }
    boolean firstOfR = firstRow.get(0).equals("1");
    index =
        width > 1
            && ((named && textLabels)
                || (sameWidth && CORNER.matcher(header.get(0)).matches())
                || (shortByOne && firstOfR && header.get(0).equals("V1"))
                || ((named || firstOfR) && ROW_NAME.matcher(text).matches()));
  }

  boolean hasIndex() {
    return index;
  }

  /** Returns whether each row is two whole numbers, and a third that is not spelt as one. */
  boolean spellsIndices() {
    return spellsIndices;
  }

  /** Takes the next row, and returns it without an announced label. */
  List<String> dataOf(List<String> row) {
    List<String> cells = index ? row.subList(1, row.size()) : row;
    if (index && textLabels && TextNumbers.real(row.get(0).replace(',', '.')).isPresent()) {
      throw new BadInputException(
          "The first row starts with a label, but row "
              + (rows + 1)
              + " with a number. Label all rows or none, and start a note with #.");
    }
    if (rows == 0) {
      numberedColumns = !titled && counts(cells, 0);
      firstNumber = named && !cells.isEmpty() && cells.get(0).equals("1") ? 1 : 0;
    } else if (numberedColumns) {
      cells.forEach(belowHeader::add);
    }
    numberedRows =
        numberedRows
            && !index
            && cells.size() > 1
            && counts(cells.subList(0, 1), firstNumber + rows);
    if (numberedRows) {
      cells.subList(1, cells.size()).forEach(besideIndex::add);
    }

    spellsIndices =
        spellsIndices
            && cells.size() == 3
            && IntStream.range(0, 3)
                .allMatch(cell -> WHOLE.matcher(cells.get(cell)).matches() == (cell < 2));
    rows++;
    return cells;
  }

  /** Returns the table without its numbering, if that is what its first row or column is. */
  Optional<Matrix> without(Matrix table, Fit fit, SetStyle style, Consumer<String> notices) {
    boolean fits = fit.accepts(table);
    boolean known = !fit.equals(Fit.ANY);
    if (numberedColumns && rows > 1) {
      boolean evident = style.is(Layout.NUMBERED_COLUMNS) || belowHeader.isPandas(table.columns());
      boolean fitsWithout = known && fit.accepts(rows - 1, table.columns());
      if (fitsWithout && (evident || !fits)) {
        notices.accept("skipped the first row, which numbers the columns as pandas does.");
        style.learn(Layout.NUMBERED_COLUMNS);
        return Optional.of(rest(table, 1, 0));
      }
      if (known ? fitsWithout : evident) {
        notices.accept(
            "read the first row, 0, 1, …, as data. If it is a header, save with header=False.");
      }
    }
    // Triplets with one entry to a row count up as well.
    if (numberedRows && !spellsIndices) {
      boolean evident = style.is(Layout.NUMBERED_ROWS) || besideIndex.isPandas(rows);
      boolean fitsWithout = known && fit.accepts(rows, table.columns() - 1);
      if (fitsWithout && (evident || !fits)) {
        notices.accept("skipped the first column, which numbers the rows.");
        style.learn(Layout.NUMBERED_ROWS);
        return Optional.of(rest(table, 0, 1));
      }
      if (!numberedColumns && (known ? fitsWithout : evident)) {
        notices.accept(
            "read the first column, which counts up by one, as data. If it is an index, save with index=False.");
      }
    }
    return Optional.empty();
  }

  /**
   * Names a first row or column 1, 2, 3, … that the model could do without. It is never skipped,
   * since people write such rows as data too.
   */
  void noteCountingFromOne(Matrix table, Fit fit, Consumer<String> notices) {
    int columns = table.columns();
    if (fit.equals(Fit.ANY) || rows < 2 || columns < 2) {
      return;
    }
    if (!titled && fit.matches(rows - 1, columns) && countsFromOne(columns, j -> table.get(0, j))) {
      notices.accept("read the first row, 1, 2, …, as data. If it is a header, remove it.");
    }
    if (!index
        && !numberedRows
        && fit.matches(rows, columns - 1)
        && countsFromOne(rows, i -> table.get(i, 0))) {
      notices.accept("read the first column, 1, 2, …, as data. If it is an index, remove it.");
    }
  }

  private static boolean countsFromOne(int length, IntFunction<Scalar> entry) {
    return IntStream.range(0, length).allMatch(i -> entry.apply(i).equals(Scalar.of(i + 1.0)));
  }

  private static Matrix rest(Matrix table, int top, int left) {
    int height = table.rows() - top;
    int width = table.columns() - left;
    UnaryOperator<double[]> cut =
        all ->
            IntStream.range(0, height * width)
                .mapToDouble(
                    entry -> all[top + entry % height + (left + entry / height) * table.rows()])
                .toArray();
    return Matrix.dense(
        height,
        width,
        cut.apply(table.realParts()),
        table.isReal() ? null : cut.apply(table.imaginaryParts()));
  }
}
