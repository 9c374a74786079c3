package org.morcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.checker.Documents.outcome;

import org.junit.jupiter.api.Test;

/** Small false proofs, each of which would pass but for one check, beside true ones like them. */
class ForgeryTest {
  static String scalar(String a, String more) {
    return "{'states':1,'inputs':1,'outputs':1,'A':[['%s']],'B':[['1']],'C':[['1']],'D':[['0']]%s}"
        .formatted(a, more);
  }

  static String poles(String x) {
    return "'poles':{'X':[['%s']],'S':[['1']],'T':[['1']],'Y':[['1']]}".formatted(x);
  }

  static String proof(String dt, String model, String witnesses, String claim) {
    return "{'format':'morcheck-proof','version':1,'dt':'%s','model':%s,'modelWitnesses':{%s},'claims':[%s]}"
        .formatted(dt, model, witnesses, claim);
  }

  static String claim(String quantity, String lower, String upper) {
    return "{'quantity':'%s','lower':'%s','upper':'%s'}".formatted(quantity, lower, upper);
  }

  private static String gramians(String r, String x, String more) {
    String side = "{'R':[['%s']],'X':[['%s']],'S':[['1']]}".formatted(r, x);
    return ",'gramians':{'radius':'9','controllability':%s,'observability':%s%s}"
        .formatted(side, side, more);
  }

  private static String point(String real, String y, String x) {
    return "{'real':'%s','imaginary':'0','Y':[['%s']],'steps':[{'x':[['%s']],'radius':'0'}]}"
        .formatted(real, y, x);
  }

  private static String gain(String key, String level, String x, String gain, String u, String at) {
    return ",'%s':{'level':'%s','X':[['%s']],'S':[['1','0'],['0','1']],'gain':'%s','u':[['%s']],'at':%s}"
        .formatted(key, level, x, gain, u, at);
  }

  private static final String STABLE = claim("unstablePoles", "0", "0");
  static final String TRUE = proof("0", scalar("-1/3", ""), poles("1"), STABLE);

  @Test
  void anUnstablePoleCannotBeHidden() {
    assertThat(outcome(TRUE)).isEqualTo("proved");
    assertThat(outcome(proof("0", scalar("1", ""), poles("1"), STABLE)))
        .contains("not positive definite");
    String honest = proof("0", scalar("1", ""), poles("-1"), STABLE);
    assertThat(outcome(honest)).contains("unstablePoles may be higher");
    assertThat(outcome(honest.replace("'T':[['1']]", "'T':[['0']]"))).contains("not dominant");
  }

  @Test
  void theKindOfTimeCounts() {
    assertThat(outcome(proof("0", scalar("-2", ""), poles("1"), STABLE))).isEqualTo("proved");
    assertThat(outcome(proof("1e-9", scalar("-2", ""), poles("1"), STABLE))).startsWith("1 ");
  }

  @Test
  void aSemidefiniteMatrixDoesNotPass() {
    String identity = "[['1','0'],['0','1']]";
    String model =
        "{'states':2,'inputs':1,'outputs':1,'A':[['-1','-1'],['-1','-1']],'B':[['1'],['0']],'C':[['1','0']],'D':[['0']]}";
    String json =
        proof("0", model, "'poles':{'X':I,'S':I,'T':I,'Y':I}".replace("I", identity), STABLE);
    assertThat(outcome(json)).contains("not dominant");
    assertThat(outcome(json.replace("'X':[['1','0']", "'X':[['1','1/9']")))
        .startsWith("2 ")
        .contains("not symmetric");
  }

  @Test
  void aPoleAtInfinityIsNotCountedAsUnstable() {
    String model = scalar("1", ",'E':[['0']]");
    assertThat(outcome(proof("1", model, poles("-1"), claim("unstablePoles", "1", "1"))))
        .contains("E is not shown");
    String negative = poles("1").replace("'Y':[['1']]", "'Y':[['-1']]");
    assertThat(outcome(proof("0", scalar("1", ",'E':[['-1']]"), negative, STABLE)))
        .isEqualTo("proved");
  }

  @Test
  void anImaginaryPartCannotBeIgnored() {
    String model = scalar("0", ",'Ai':[['2']]");
    assertThat(outcome(proof("1", model, poles("1"), STABLE))).startsWith("2 ").contains("2 rows");
    String doubled =
        "'poles':{'X':[['-1','0'],['0','-1']],'S':I,'T':I,'Y':I}"
            .replace("I", "[['1','0'],['0','1']]");
    assertThat(outcome(proof("1", model, doubled, claim("unstablePoles", "1", "1"))))
        .isEqualTo("proved");
  }

  @Test
  void anUnstableSystemHasNoGramiansAndNoHinfNorm() {
    String model = scalar("1", "");
    assertThat(
            outcome(
                proof(
                    "0", model, poles("-1") + gramians("0", "-1", ""), claim("hankel", "0", "9"))))
        .contains("not stable");
    String peak = poles("-1") + gain("peakGain", "9", "-3", "1", "1", point("0", "-1", "-1"));
    assertThat(outcome(proof("0", model, peak, claim("linf", "1", "9")))).isEqualTo("proved");
    assertThat(outcome(proof("0", model, peak, claim("hinf", "1", "9"))))
        .contains("no witness encloses hinf");
  }

  @Test
  void aGramianIsHeldFromBothSides() {
    String claim = claim("hankel", "0", "99");
    for (String r : new String[] {"0", "1"}) {
      assertThat(outcome(proof("0", scalar("-1", ""), poles("1") + gramians(r, "0.51", ""), claim)))
          .isEqualTo("proved");
      assertThat(outcome(proof("0", scalar("-1", ""), poles("1") + gramians(r, "0.49", ""), claim)))
          .contains("not positive");
    }
  }

  @Test
  void anInfiniteH2NormIsNotEnclosed() {
    String json =
        proof(
            "0",
            scalar("-1", ""),
            poles("1") + gramians("0", "1", ",'h2':{'lower':'0','upper':'9'}"),
            claim("h2", "0", "9"));
    assertThat(outcome(json)).isEqualTo("proved");
    assertThat(outcome(json.replace("'D':[['0']]", "'D':[['1']]"))).contains("infinite");
  }

  @Test
  void aGainMustBeReachedOnTheBoundary() {
    String off = poles("1") + gain("peakGain", "9", "3", "2", "1", point("-1/2", "2", "2"));
    assertThat(outcome(proof("0", scalar("-1", ""), off, claim("hinf", "2", "9"))))
        .contains("not on the boundary");
    assertThat(
            outcome(
                proof("1", scalar("0", ""), off.replace("-1/2", "1/2"), claim("hinf", "2", "9"))))
        .contains("not on the boundary");
    assertThat(
            outcome(
                proof("0", scalar("-1", ""), off.replace("-1/2", "inf"), claim("hinf", "2", "9"))))
        .startsWith("2 ");
  }

  @Test
  void aZeroInputReachesOnlyAPeakOfZero() {
    String none = point("0", "1", "0");
    String claim = claim("hinf", "0", "9");
    assertThat(
            outcome(
                proof(
                    "0",
                    scalar("-1", ""),
                    poles("1") + gain("peakGain", "9", "3", "0", "0", none),
                    claim)))
        .isEqualTo("proved");
    assertThat(
            outcome(
                proof(
                    "0",
                    scalar("-1", ""),
                    poles("1") + gain("peakGain", "9", "3", "2", "0", none),
                    claim)))
        .contains("u is zero");
    String model = scalar("-1", "").replace("'D':[['0']]", "'D':[['9']]");
    assertThat(
            outcome(
                proof(
                    "0",
                    model,
                    poles("1") + gain("leastGain", "0", "9", "0", "0", none),
                    claim("leastGain", "0", "0"))))
        .contains("u is zero");
  }

  @Test
  void aResidualCountsOnlyThroughANearInverse() {
    String claim = claim("moment[0](0,0)", "1", "1");
    assertThat(
            outcome(
                proof("0", scalar("-1", ""), "'moments':[" + point("0", "0.5", "1") + "]", claim)))
        .isEqualTo("proved");
    assertThat(
            outcome(
                proof(
                    "0", scalar("-1", ""), "'moments':[" + point("0", "0.499", "1") + "]", claim)))
        .contains("not near the inverse");
  }

  @Test
  void everyEntryOfAResidualCounts() {
    String skewed = point("0", "1", "1").replace("'steps'", "'Yi':[['0.6']],'steps'");
    assertThat(
            outcome(
                proof(
                    "0",
                    scalar("-1", ""),
                    "'moments':[" + skewed + "]",
                    claim("moment[0](0,0)", "1", "1"))))
        .contains("not near the inverse");
  }

  @Test
  void dIsNoMarkovParameter() {
    String model = scalar("-1", "").replace("'D':[['0']]", "'D':[['5']]");
    assertThat(
            outcome(
                proof(
                    "0",
                    model,
                    "'moments':[" + point("inf", "1", "1") + "]",
                    claim("moment[0](inf,0)", "1", "1"))))
        .isEqualTo("proved");
  }

  @Test
  void everyEntryOfDCounts() {
    String model = "{'states':0,'inputs':2,'outputs':1,'A':[],'B':[],'C':[[]],'D':[['3','4']]}";
    String witnesses =
        "'poles':{'X':[],'S':[],'T':[],'Y':[]},'peakGain':{'level':'LEVEL','X':[],'S':[['3','-4'],['4','3']],'gain':'5','u':[['3'],['4']],"
            + "'at':{'real':'0','imaginary':'0','Y':[],'steps':[{'x':[],'radius':'0'}]}}";
    String json = proof("0", model, witnesses, claim("hinf", "5", "LEVEL"));
    assertThat(outcome(json.replace("LEVEL", "5.01"))).isEqualTo("proved");
    assertThat(outcome(json.replace("LEVEL", "4.99"))).contains("not positive");
  }

  @Test
  void aRepeatedValueCountsOnceInTheLowerEndOfTheBound() {
    // Sorted, the values are 1, 1, 0.8 and 0.25. With a radius of 0.1, the third touches the
    // second.
    String model =
        "{'states':4,'inputs':4,'outputs':4,'A':%s,'B':%2$s,'C':%2$s,'D':%3$s}"
            .formatted(diagonal("-2 -1/2 -5/8 -1/2"), diagonal("1 1 1 1"), diagonal("0 0 0 0"));
    String unit = diagonal("1 1 1 1");
    String side = "{'R':%s,'X':%s,'S':" + unit + "}";
    String witnesses =
        "'poles':{'X':I,'S':I,'T':I,'Y':I},".replace("I", unit)
            + "'gramians':{'radius':'0.1','controllability':"
            + side.formatted(diagonal("0.5 -1 0.8945 1"), diagonal("1e-9 1e-9 1e-3 1e-9"))
            + ",'observability':"
            + side.formatted(diagonal("0.5 1 8000/8945 1"), diagonal("1e-9 1e-9 1e-3 1e-9"))
            + "}";
    String bound =
        "'reduced':{'states':0,'inputs':4,'outputs':4,'A':[],'B':[],'C':[[],[],[],[]],'D':"
            + unit
            + "},'bound':{'factor':2,'distinct':1,'level':'0'},'claims'";
    String json =
        proof("0", model, witnesses, claim("errorBound", "LOWER", "6.9"))
            .replace("'claims'", bound);
    assertThat(outcome(json.replace("LOWER", "2.1"))).isEqualTo("proved");
    assertThat(outcome(json.replace("LOWER", "2.11"))).contains("errorBound may be lower");
    String all = json.replace("'distinct':1", "'distinct':0").replace("LOWER", "5.3");
    assertThat(outcome(all)).isEqualTo("proved");
    assertThat(Documents.read(all).boundFormula())
        .isEqualTo("2 * (0 + the sum of the hsv[k] with k > 0)");
    assertThat(outcome(all.replace("errorBound", "hsv[5]"))).contains("no witness encloses");
    assertThat(outcome(all.replace("'distinct':0", "'distinct':2"))).startsWith("2 ");
    assertThat(outcome(all.replace("'factor':2", "'factor':0"))).startsWith("2 ");
  }

  private static String diagonal(String entries) {
    return "[['%s','0','0','0'],['0','%s','0','0'],['0','0','%s','0'],['0','0','0','%s']]"
        .formatted((Object[]) entries.split(" ", -1));
  }

  @Test
  void claimsMustExistAndFollow() {
    assertThat(outcome(TRUE.replace(STABLE, ""))).startsWith("1 ").contains("claims nothing");
    assertThat(outcome(TRUE.replace(STABLE, claim("unstablePoles", "1", "-1")))).startsWith("1 ");
    assertThat(outcome(TRUE.replace(STABLE, STABLE + "," + claim("unstablePolesError", "0", "0"))))
        .contains("no witness encloses");
    assertThat(outcome(TRUE.replace(STABLE, claim("unstablePoles", "-1E+9999", "1e-9999"))))
        .isEqualTo("proved");
  }
}
