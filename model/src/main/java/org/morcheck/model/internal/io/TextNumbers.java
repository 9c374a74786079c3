package org.morcheck.model.internal.io;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. Reading gives the nearest double. */
public final class TextNumbers {
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(inf|infinity|nan|na)");
  private static final Pattern IMAGINARY_UNIT = Pattern.compile("\\*?(?:im|[ijIJ])$");
  private static final Pattern SIGN_IN_BLANKS = Pattern.compile(" ?([+-]) ?");

  private TextNumbers() {}

  /** A complex number. */
  public record Complex(double real, double imaginary) {}

  /** Returns the shortest text that reads back as the same double. */
  public static String format(double value) {
    return NumberOutput.toString(value, true);
  }

  /** Reads a decimal, with Fortran's exponents too: 1.5D+03, and 0.15-100 with no letter. */
  public static OptionalDouble real(String word) {
    if (word.length() > Limits.TOKEN) {
      return OptionalDouble.empty();
    }
    String text = word.replace('−', '-');
    int start = afterSign(text, 0);
    int point = afterDigits(text, start);
    boolean hasPoint = text.startsWith(".", point);
    int end = hasPoint ? afterDigits(text, point + 1) : point;
    if (end - start == (hasPoint ? 1 : 0)) {
      return notFinite(text);
    }
    if (end == text.length()) {
      return parsed(text);
    }
    char letter = text.charAt(end);
    int exponent = "eEdDqQ".indexOf(letter) >= 0 ? end + 1 : end;
    int digits = afterSign(text, exponent);
    boolean marked =
        exponent > end || (hasPoint && digits > exponent && text.length() - digits == 3);
    if (!marked || digits == text.length() || afterDigits(text, digits) < text.length()) {
      return OptionalDouble.empty();
    }
    return parsed(
        letter == 'e' || letter == 'E'
            ? text
            : text.substring(0, end) + "e" + text.substring(exponent));
  }

  /** Reads a real number, or a complex one as MATLAB, NumPy or Julia print it. */
  public static Optional<Complex> complex(String word) {
    OptionalDouble real = real(word);
    if (real.isPresent()) {
      return Optional.of(new Complex(real.getAsDouble(), 0));
    }
    String bare =
        word.startsWith("(") && word.endsWith(")") ? word.substring(1, word.length() - 1) : word;
    Matcher unit = IMAGINARY_UNIT.matcher(bare);
    if (!unit.find()) {
      return Optional.empty();
    }
    // Old NumPy writes a negative imaginary part as +-.
    String parts =
        SIGN_IN_BLANKS.matcher(bare.substring(0, unit.start())).replaceAll("$1").replace("+-", "-");
    int sign = parts.length() - 1;
    while (sign > 0
        && (afterSign(parts, sign) == sign || Character.isLetter(parts.charAt(sign - 1)))) {
      sign--;
    }
    OptionalDouble first = sign > 0 ? real(parts.substring(0, sign)) : OptionalDouble.of(0);
    OptionalDouble second = real(parts.substring(Math.max(sign, 0)));
    return first.isPresent() && second.isPresent()
        ? Optional.of(new Complex(first.getAsDouble(), second.getAsDouble()))
        : Optional.empty();
  }

  /** These are numbers, so that they are never taken for a title; no matrix accepts them. */
  private static OptionalDouble notFinite(String text) {
    if (!NOT_FINITE.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return OptionalDouble.of(text.toLowerCase(Locale.ROOT).contains("inf") ? infinity : Double.NaN);
  }

  private static OptionalDouble parsed(String text) {
    return OptionalDouble.of(NumberInput.parseDouble(text, true));
  }

  private static int afterSign(String text, int index) {
    return text.startsWith("-", index) || text.startsWith("+", index) ? index + 1 : index;
  }

  private static int afterDigits(String text, int from) {
    int index = from;
    while (index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9') {
      index++;
    }
    return index;
  }
}
