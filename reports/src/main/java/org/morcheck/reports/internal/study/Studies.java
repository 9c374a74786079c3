package org.morcheck.reports.internal.study;

import java.util.List;
import java.util.stream.Collectors;
import org.morcheck.model.BadInputException;

/**
 * The built-in studies.
 *
 * @param seed decides their systems
 * @param quick whether each sweep keeps only its two ends, and large systems give way to small ones
 */
public record Studies(long seed, boolean quick) {
  /** Returns them all. Nothing is computed until one is run. */
  public List<Study> all() {
    KrylovStudies krylov = new KrylovStudies(this);
    BreakdownStudies breakdowns = new BreakdownStudies(this);
    HankelStudies hankel = new HankelStudies(this);
    return List.of(
        krylov.growingOrder(),
        krylov.workingPrecision(),
        breakdowns.lanczos(),
        breakdowns.chase(),
        new SmallValues(this).study(),
        hankel.mergingValues(),
        hankel.errorBounds(),
        new FilterStudy(this).study());
  }

  /** Returns whether one has that name. */
  public boolean has(String name) {
    return all().stream().anyMatch(study -> study.brief().name().equals(name));
  }

  /** Returns the one of that name. */
  public Study get(String name) {
    List<Study> all = all();
    return all.stream()
        .filter(study -> study.brief().name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no built-in study '"
                        + name
                        + "'. Choose from "
                        + all.stream()
                            .map(study -> study.brief().name())
                            .collect(Collectors.joining(", "))
                        + "; or give --method, if it is a model."));
  }

  List<Double> thinned(List<Double> values) {
    return quick ? List.of(values.get(0), values.get(values.size() - 1)) : values;
  }

  Gauge gauge() {
    return Gauge.forDouble(seed);
  }
}
