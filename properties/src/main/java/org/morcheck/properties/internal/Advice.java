package org.morcheck.properties.internal;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.spi.Checks;

/**
 * Finishes a judgement for its reader: each violated row says what is wrong, and what to look at.
 */
public final class Advice {
  private static final Properties TEXTS = load();

  private Advice() {}

  private static Properties load() {
    Properties texts = new Properties();
    try (Reader reader =
        new InputStreamReader(
            Objects.requireNonNull(Advice.class.getResourceAsStream("advice.properties")),
            StandardCharsets.UTF_8)) {
      texts.load(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }

  /** Settles some claims, and explains them. */
  public static Judgement settle(Standard standard, Function<Standard, Judgement> claims) {
    Judgement plain = standard.settle(claims);
    Judgement explained =
        Judgement.of(
            plain.checks().stream().map(check -> explain(check, standard.digits() + 1)).toList());
    explained = plain.hankelValues().map(explained::withHankelValues).orElse(explained);
    explained = plain.errorCurve().map(explained::withErrorCurve).orElse(explained);
    return plain.error().map(explained::withError).orElse(explained);
  }

  private static Check explain(Check check, int digits) {
    Check rounded =
        new Check(
            check.property(),
            check.verdict(),
            check.measured().map(figure -> figure.round(digits)),
            check.limit().map(figure -> figure.round(digits)),
            check.note());
    return check.verdict() == Verdict.VIOLATED
        ? Checks.amend(
            rounded,
            Verdict.VIOLATED,
            Objects.requireNonNull(TEXTS.getProperty(check.property()), check.property()))
        : rounded;
  }
}
