package org.morcheck.reports.spi;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.morcheck.model.BadInputException;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Plan;
import org.morcheck.oracle.spi.Reason;
import org.morcheck.oracle.spi.Refusals;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.oracle.spi.Tally;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;

/** An audit's outcome as JSON, and back: baselines and shards are read again later. */
public final class OutcomeJson {
  private static final int FORMAT_VERSION = 1;

  private OutcomeJson() {}

  /** Returns the document. */
  public static Map<String, Object> write(Outcome outcome) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("formatVersion", FORMAT_VERSION);
    keys.put("verdict", outcome.verdict());
    keys.put("method", outcome.plan().method());
    keys.put("tries", outcome.systems().total());
    keys.put("undecided", outcome.systems().undecided());
    keys.put("seed", outcome.plan().seed());
    outcome.counterexample().ifPresent(found -> keys.put("counterexample", write(found)));
    keys.put("counterexamples", outcome.cases().stream().map(OutcomeJson::write).toList());
    keys.put("undecidedReasons", outcome.reasons().stream().map(OutcomeJson::write).toList());
    keys.put("refusals", outcome.refusals().count());
    outcome.refusals().smallest().ifPresent(found -> keys.put("smallestRefused", write(found)));
    keys.put("plannedTries", outcome.plan().tries());
    keys.put("keepGoing", outcome.plan().keepGoing());
    keys.put("scope", outcome.plan().scope());
    keys.put("shard", outcome.shard());
    keys.put("replayed", write(outcome.replayed()));
    keys.put("systems", write(outcome.systems()));
    keys.put("families", write(outcome.byFamily()));
    keys.put("traits", write(outcome.byTrait()));
    keys.put("properties", write(outcome.byProperty()));
    return keys;
  }

  private static Map<String, Object> write(Reason reason) {
    return new TreeMap<>(
        Map.of(
            "property",
            reason.property(),
            "reason",
            reason.example(),
            "origin",
            reason.origin(),
            "count",
            reason.count()));
  }

  private static Map<String, Object> write(Counterexample found) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("states", found.states());
    keys.put("order", found.order());
    keys.put("property", found.finding().property());
    keys.put("verdict", found.finding().verdict());
    keys.put("family", found.family());
    keys.put("measured", found.finding().measured());
    keys.put("limit", found.finding().limit());
    keys.put("note", found.finding().note());
    keys.put("origin", found.origin());
    keys.put("file", found.file());
    keys.put("replay", found.replay());
    return keys;
  }

  private static Map<String, Object> write(Map<String, Tally> tallies) {
    Map<String, Object> keys = new LinkedHashMap<>();
    tallies.forEach((name, tally) -> keys.put(name, write(tally)));
    return keys;
  }

  private static Map<String, Object> write(Tally tally) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("holds", tally.holds());
    keys.put("undecided", tally.undecided());
    keys.put("violated", tally.violated());
    keys.put("spareTotal", tally.spareTotal());
    keys.put("spareLeast", tally.spareLeast());
    keys.put("allowances", tally.allowances());
    return keys;
  }

  /** Reads a file that holds such a document. */
  public static Outcome read(Path file) {
    JsonObject json = JsonObject.read(file, "the JSON result of an audit");
    if (json.integer("formatVersion") > FORMAT_VERSION) {
      throw new BadInputException(file + " was written by a newer morcheck. Upgrade to read it.");
    }
    return new Outcome(
        new Plan(
            json.text("method"),
            json.text("scope"),
            json.integer("seed"),
            json.integer("plannedTries"),
            json.flag("keepGoing")),
        Shard.parse(json.text("shard")),
        tally(json.object("replayed")),
        tally(json.object("systems")),
        tallies(json.object("families")),
        tallies(json.object("traits")),
        tallies(json.object("properties")),
        // The first release wrote one case, and no reasons.
        json
            .optional("counterexamples", json::objects)
            .orElseGet(() -> json.optional("counterexample", json::object).stream().toList())
            .stream()
            .map(OutcomeJson::counterexample)
            .toList(),
        json.optional("undecidedReasons", json::objects).orElse(List.of()).stream()
            .map(OutcomeJson::reason)
            .toList(),
        new Refusals(
            json.optional("refusals", json::integer).orElse(0L),
            json.optional("smallestRefused", json::object).map(OutcomeJson::counterexample)));
  }

  private static Reason reason(JsonObject json) {
    return new Reason(
        json.text("property"), json.text("reason"), json.text("origin"), json.integer("count"));
  }

  private static Counterexample counterexample(JsonObject json) {
    Check finding =
        new Check(
            json.text("property"),
            json.optional("verdict", json::text).equals(Optional.of("undecided"))
                ? Verdict.UNDECIDED
                : Verdict.VIOLATED,
            json.optional("measured", json::figure),
            json.optional("limit", json::figure),
            json.text("note"));
    return new Counterexample(
        (int) json.integer("states"),
        (int) json.integer("order"),
        json.text("origin"),
        finding,
        json.optional("file", json::text),
        json.optional("replay", json::text));
  }

  private static Map<String, Tally> tallies(JsonObject json) {
    return json.keys().stream()
        .collect(Collectors.toMap(name -> name, name -> tally(json.object(name))));
  }

  private static Tally tally(JsonObject json) {
    return new Tally(
        json.integer("holds"),
        json.integer("undecided"),
        json.integer("violated"),
        json.integer("spareTotal"),
        json.integer("spareLeast"),
        json.optional("allowances", json::integer).orElse(1L));
  }
}
