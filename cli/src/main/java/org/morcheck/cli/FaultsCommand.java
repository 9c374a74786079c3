package org.morcheck.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Precision;
import org.morcheck.oracle.spi.Counterexample;
import org.morcheck.oracle.spi.Detection;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.reports.spi.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures the power of an audit, on textbook routines with planted faults. */
@Command(
    name = "faults",
    description = "Audit textbook routines with planted faults, to show what an audit catches.",
    footer = {
      "  morcheck faults --only bt-single-gramian",
      "  morcheck faults --only hna --controls"
    })
final class FaultsCommand implements Callable<Integer> {
  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "These faults, or those of these methods (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--tries",
      paramLabel = "N",
      description = "The most systems for each fault or control (default: 100).")
  private long tries = 100;

  @Option(names = "--seed", paramLabel = "S", description = "Decides the systems (default: 1).")
  private long seed = 1;

  @Option(
      names = "--controls",
      description = "Audit the same routines without their faults; none may be violated.")
  private boolean controls;

  @Mixin private Output output;

  @Override
  public Integer call() {
    List<Fault> faults = chosen();
    return controls ? auditControls(faults) : auditFaults(faults);
  }

  private List<Fault> chosen() {
    List<Fault> all = List.of(Fault.values());
    for (String name : names) {
      if (all.stream().noneMatch(fault -> answersTo(fault, name))) {
        throw new BadInputException(
            "There is no planted fault '"
                + name
                + "', nor one in a method of that name. Choose from "
                + all.stream().map(Fault::toString).collect(Collectors.joining(", "))
                + ".");
      }
    }
    return all.stream()
        .filter(fault -> names.isEmpty() || names.stream().anyMatch(name -> answersTo(fault, name)))
        .toList();
  }

  private static boolean answersTo(Fault fault, String name) {
    return fault.toString().equals(name) || fault.method().equals(name);
  }

  private int auditFaults(List<Fault> faults) {
    List<Detection> detections = each(faults, fault -> fault.hunt(seed, tries));
    long caught = detections.stream().filter(Detection::isCaught).count();
    Optional<Integer> median = Detection.medianStates(detections);
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("seed", seed);
    document.put("caught", caught);
    document.put("escaped", faults.size() - caught);
    document.put("medianStates", median);
    List<Map<String, Object>> rows = detections.stream().map(FaultsCommand::row).toList();
    document.put("faults", rows);
    output.result(
        document,
        Precision.DOUBLE,
        () ->
            table(rows, "fault", "method", "kind", "tries", "property", "states")
                + "\nCaught "
                + caught
                + " of "
                + faults.size()
                + " with seed "
                + seed
                + "."
                + median
                    .map(states -> " The median counterexample has " + states + " states.")
                    .orElse("")
                + "\n");
    return caught == faults.size() ? ExitCode.DONE : ExitCode.VIOLATED;
  }

  private static Map<String, Object> row(Detection detection) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("fault", detection.fault());
    row.put("method", detection.fault().method());
    row.put("kind", detection.fault().kind());
    row.put("description", detection.fault().description());
    row.put("caught", detection.isCaught());
    row.put("tries", detection.tries());
    detection.counterexample().ifPresent(found -> describe(found, row));
    return row;
  }

  private int auditControls(List<Fault> faults) {
    Set<String> routines = new HashSet<>();
    List<Map<String, Object>> rows =
        each(
            faults.stream().filter(fault -> routines.add(fault.routine())).toList(), this::control);
    long alarms = rows.stream().filter(row -> row.containsKey("property")).count();
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("seed", seed);
    document.put("alarms", alarms);
    document.put("controls", rows);
    output.result(
        document,
        Precision.DOUBLE,
        () ->
            table(rows, "control", "holds", "undecided", "violated", "property", "states")
                + "\nAlarms from "
                + alarms
                + " of "
                + rows.size()
                + " controls with seed "
                + seed
                + ".\n");
    return alarms == 0 ? ExitCode.DONE : ExitCode.VIOLATED;
  }

  private Map<String, Object> control(Fault fault) {
    Outcome outcome = fault.control(seed, tries);
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("control", fault.routine());
    row.put("holds", outcome.systems().holds());
    row.put("undecided", outcome.systems().undecided());
    row.put("violated", outcome.systems().violated());
    outcome.counterexample().ifPresent(found -> describe(found, row));
    return row;
  }

  private static void describe(Counterexample found, Map<String, Object> row) {
    row.put("property", found.finding().property());
    row.put("states", found.states());
    row.put("measured", found.finding().measured());
    row.put("limit", found.finding().limit());
    row.put("note", found.finding().note());
  }

  private static <T, R> List<R> each(List<T> routines, Function<T, R> audit) {
    List<R> results = new ArrayList<>();
    try (TerminalProgress progress = new TerminalProgress()) {
      for (T routine : routines) {
        progress.report("Auditing routines", results.size(), routines.size());
        results.add(audit.apply(routine));
      }
    }
    return results;
  }

  private static String table(List<Map<String, Object>> rows, String... keys) {
    TextTable table = new TextTable();
    table.add(keys);
    for (Map<String, Object> row : rows) {
      table.add(
          Stream.of(keys)
              .map(key -> row.getOrDefault(key, "none").toString())
              .toArray(String[]::new));
    }
    return table.toString();
  }
}
