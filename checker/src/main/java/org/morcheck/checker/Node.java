package org.morcheck.checker;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apfloat.Apint;
import org.jspecify.annotations.Nullable;

/** A JSON object of a proof. Reading a key removes it, so that none can go unnoticed. */
record Node(String path, Map<?, ?> unread, List<Node> children) {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d+(/[1-9]\\d*|(\\.\\d+)?([eE][-+]?\\d{1,4})?)");

  private record Fraction(BigInteger top, BigInteger bottom) {}

  static Node parse(byte[] json) {
    try (JsonParser parser = JSON.std.createParser(json)) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      Node file = new Node("the file", Map.of(), new ArrayList<>());
      Node root = file.child("proof", JSON.std.anyFrom(parser));
      root.expect(parser.nextToken() == null, "text follows its end");
      return root;
    } catch (IOException e) {
      throw new ProofException(2, "The proof is damaged, so make it again: " + e.getMessage());
    }
  }

  void expect(boolean wellFormed, String fault) {
    if (!wellFormed) {
      throw new ProofException(2, "Cannot read " + path + ": " + fault + ". Make the proof again.");
    }
  }

  void require(boolean holds, String fault) {
    if (!holds) {
      throw new ProofException(1, "Rejected at " + path + ": " + fault + ".");
    }
  }

  void requireAtMost(Matrix small, Matrix large, String fault) {
    require(small.compare(large) <= 0, fault);
  }

  void expectAllRead() {
    expect(unread.isEmpty(), "the keys " + unread.keySet() + " do not belong there");
    children.forEach(Node::expectAllRead);
  }

  boolean has(String key) {
    return unread.containsKey(key);
  }

  <T> T get(String key, Class<T> type) {
    return cast(key, unread.remove(key), type);
  }

  private <T> T cast(String key, @Nullable Object value, Class<T> type) {
    expect(type.isInstance(value), key + " is missing, or holds a value of the wrong type");
    return Objects.requireNonNull(type.cast(value));
  }

  Node child(String key) {
    return child(key, get(key, Map.class));
  }

  private Node child(String key, Object value) {
    String place = path.equals("the file") ? key : path + "." + key;
    children.add(new Node(place, cast(key, value, Map.class), new ArrayList<>()));
    return children.get(children.size() - 1);
  }

  /** Queues the check of a witness that may be absent, and returns whether it is there. */
  boolean optional(String key, Function<Node, Runnable> reader, List<Runnable> checks) {
    return has(key) && checks.add(reader.apply(child(key)));
  }

  /** Reads each object of a list that may be absent. */
  <T> List<T> each(String key, Function<Node, T> reader) {
    List<?> items = has(key) ? get(key, List.class) : List.of();
    return items.stream().map(item -> reader.apply(child(key, item))).toList();
  }

  int count(String key, int least, int most) {
    int count = get(key, Integer.class);
    expect(least <= count && count <= most, key + " must lie between " + least + " and " + most);
    return count;
  }

  Matrix nonNegative(String key) {
    Matrix number = number(get(key, String.class));
    expect(number.compare(Matrix.of(0)) >= 0, key + " is negative");
    return number;
  }

  Matrix number(String text) {
    return matrix(1, 1, List.of(fraction(text, 1)));
  }

  private Fraction fraction(String text, int entries) {
    boolean valid = text.length() <= 4000 && NUMBER.matcher(text).matches();
    expect(valid, "a number is malformed, too long, or has an exponent beyond 9999");
    String[] parts = (text + "/1").split("/", -1);
    BigDecimal decimal = new BigDecimal(parts[0]);
    int places = Math.max(0, decimal.scale());
    BigInteger top = decimal.movePointRight(places).toBigInteger();
    BigInteger bottom = new BigInteger(parts[1] + "0".repeat(places));
    return new Fraction(limited(top, entries), limited(bottom, entries));
  }

  private BigInteger limited(BigInteger x, int entries) {
    expect(x.bitLength() <= Math.min(50_000, 200_000_000 / entries), "its numbers are too long");
    return x;
  }

  Matrix matrix(String key, int rows, int columns) {
    List<?> lines = get(key, List.class);
    expect(lines.size() == rows, key + " must have " + rows + " rows");
    List<Fraction> entries = new ArrayList<>();
    for (Object line : lines) {
      List<?> texts = cast(key, line, List.class);
      expect(texts.size() == columns, key + " must have " + columns + " columns");
      texts.forEach(text -> entries.add(fraction(cast(key, text, String.class), rows * columns)));
    }
    return matrix(rows, columns, entries);
  }

  private Matrix matrix(int rows, int columns, List<Fraction> entries) {
    BigInteger common = BigInteger.ONE;
    for (BigInteger bottom : entries.stream().map(Fraction::bottom).distinct().toList()) {
      common = limited(common.multiply(bottom.divide(common.gcd(bottom))), entries.size());
    }
    BigInteger over = common;
    var tops = entries.stream().map(x -> "" + x.top.multiply(over.divide(x.bottom))).toList();
    return new Matrix(
        rows, columns, new Apint("" + over), (i, j) -> new Apint(tops.get(i * columns + j)));
  }

  Matrix symmetric(String key, int size) {
    Matrix matrix = matrix(key, size, size);
    expect(matrix.isSame(matrix.transpose()), key + " is not symmetric");
    return matrix;
  }

  /** Returns the real form of a matrix that may have an imaginary part. */
  Matrix complex(String key, int rows, int columns) {
    Matrix re = matrix(key, rows, columns);
    return re.withImaginary(has(key + "i") ? matrix(key + "i", rows, columns) : re.minus(re));
  }
}
