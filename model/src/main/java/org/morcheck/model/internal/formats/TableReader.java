package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Matrix;
import org.morcheck.model.internal.formats.SetStyle.Layout;
import org.morcheck.model.internal.io.DenseBuilder;
import org.morcheck.model.internal.io.Fit;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Lines;
import org.morcheck.model.internal.io.Source;
import org.morcheck.model.internal.io.TextNumbers;

/** Reads one matrix from plain text or CSV, a row to a line. */
final class TableReader {
  private static final Pattern GROUPED = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern SPARSE_NAME =
      Pattern.compile("(?is).*\\.(mtx|coo|ijv)(\\.gz|\\.bz2)?");

  private final TableLabels labels = new TableLabels();
  private final TableRows rows;
  private final TableDialect dialect;
  private final DenseBuilder entries = new DenseBuilder();
  private boolean decimalPoints;
  private @Nullable String decimalComma;
  private boolean couldBeThousands = true;

  private TableReader(TableRows rows, TableDialect dialect) {
    this.rows = rows;
    this.dialect = dialect;
  }

  static Matrix read(Source source, Fit fit, SetStyle style, Consumer<String> notices)
      throws IOException {
    TableDialect found = TableDialect.of(source);
    TableDialect dialect =
        found.commas() == Commas.AMBIGUOUS ? settle(style.commas(), notices) : found;
    boolean namedSparse = SPARSE_NAME.matcher(source.name()).matches();
    try (TableRows rows = new TableRows(source)) {
      TableReader reader = new TableReader(rows, dialect);
      Matrix table = reader.readRows(namedSparse, notices);
      if (namedSparse) {
        return BareTriplets.of(table)
            .flatMap(list -> list.read(fit, style, notices))
            .orElseThrow(TableReader::lacksBanner);
      }
      Optional<BareTriplets> list = BareTriplets.of(table);
      boolean numbered = list.isEmpty() || !style.is(Layout.TRIPLETS);
      return (numbered
              ? reader.labels.without(table, fit, style, notices)
              : Optional.<Matrix>empty())
          .or(
              () ->
                  list.filter(
                          lines ->
                              lines.areMeant(fit, style, reader.labels.spellsIndices(), notices))
                      .flatMap(lines -> lines.read(fit, style, notices)))
          .orElseGet(
              () -> {
                reader.labels.noteCountingFromOne(table, fit, notices);
                return table;
              });
    }
  }

  private static BadInputException lacksBanner() {
    return new BadInputException(
        "It lacks the banner of Matrix Market, and is no list of row, column and value. Start it like '%%MatrixMarket matrix array real general', with its size on the next line.");
  }

  private static TableDialect settle(Commas neighbours, Consumer<String> notices) {
    if (neighbours != Commas.SEPARATE_CELLS && neighbours != Commas.MARK_DECIMALS) {
      throw new BadInputException(
          "Every row reads like 1,5, which is two numbers or one with a decimal comma. Add the first line 'sep=,' for two, or 'sep=;' for one.");
    }
    boolean two = neighbours == Commas.SEPARATE_CELLS;
    notices.accept(
        "read a row like 1,5 as "
            + (two ? "two numbers" : "one number")
            + ", as fits the rest of the set.");
    return two ? TableDialect.COMMA_SEPARATED : TableDialect.DECIMAL_COLUMN;
  }

  private Matrix readRows(boolean namedSparse, Consumer<String> notices) throws IOException {
    int count = 0;
    int columns = 0;
    for (String row = rows.next(); row != null; row = rows.next()) {
      List<String> cells = dialect.cells(row);
      if (count == 0) {
        labels.readHeader(rows.header().map(dialect::cells).orElse(List.of()), cells, row);
      }
      cells = labels.dataOf(cells);
      if (count > 0 && cells.size() != columns) {
        if (namedSparse) {
          throw lacksBanner();
        }
        throw rows.lines()
            .error(
                "This row has "
                    + cells.size()
                    + " entries but the first has "
                    + columns
                    + ". Give every row the same length.");
      }
      columns = cells.size();
      count = Limits.dimension(count + 1L);
      cells.forEach(this::add);
    }
    if (count == 0) {
      throw new BadInputException("It holds no numbers. Give a matrix, one row to a line.");
    }
    for (String title : rows.titles()) {
      boolean header = labels.hasIndex() && rows.header().filter(title::equals).isPresent();
      if (!header) {
        requireTitle(title, columns);
      }
      notices.accept(
          "skipped the title "
              + Lines.quote(title)
              + (header ? " and the row labels below it." : "."));
    }
    if (labels.hasIndex() && rows.titles().isEmpty()) {
      notices.accept("skipped the row labels.");
    }
    if (decimalComma != null && couldBeThousands) {
      notices.accept(
          "read the comma in "
              + Lines.quote(decimalComma)
              + " as a decimal mark, not as a thousands separator.");
    }
    return entries.byRows(count, columns);
  }

  /** A first row with one mistyped entry must not pass for a title. */
  private void requireTitle(String title, int columns) {
    List<String> cells = dialect.cells(title);
    if (columns > 1
        && cells.size() == columns
        && cells.stream().skip(1).allMatch(cell -> parse(cell).isPresent())) {
      throw new BadInputException(
          Lines.quote(title)
              + " could be a title, or a row whose first entry is not a number. Correct it, or start it with #.");
    }
  }

  private void add(String cell) {
    TextNumbers.Complex value =
        parse(cell)
            .orElseThrow(
                () ->
                    rows.lines()
                        .error(
                            cell.isEmpty()
                                ? "A cell is empty. Write 0, and leave out row labels."
                                : Lines.quote(cell)
                                    + " is not a number. Write it like -1.5e-3, with no labels or thousands separators."));
    decimalPoints |= cell.contains(".");
    if (cell.contains(",")) {
      decimalComma = cell;
      couldBeThousands = couldBeThousands && GROUPED.matcher(cell).matches();
    }
    if (decimalPoints && decimalComma != null) {
      throw rows.lines()
          .error(
              "Some numbers have a point and "
                  + Lines.quote(decimalComma)
                  + " has a comma. Use one decimal mark, and no thousands separator.");
    }
    entries.add(value.real(), value.imaginary());
  }

  private static Optional<TextNumbers.Complex> parse(String cell) {
    return TextNumbers.complex(cell.replace(',', '.'));
  }
}
