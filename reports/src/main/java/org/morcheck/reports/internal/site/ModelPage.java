package org.morcheck.reports.internal.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.models.Benchmark;
import org.morcheck.reports.internal.models.Published;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Checksum;
import org.morcheck.reports.spi.Provenance;

/** The benchmark models, and which of their published figures are right. */
final class ModelPage {
  /** One matrix of a Matrix Market set, whose prefix names the model. */
  private static final Pattern MEMBER = Pattern.compile("(.+)\\.[A-EMK](\\.mtx)?");

  /** Fewer figures make no chart. */
  private static final int LEAST_DRAWN = 8;

  private ModelPage() {}

  static Chapter chapter(Settings settings) {
    List<Path> paths =
        settings.modelFolders().stream().flatMap(folder -> models(folder).stream()).toList();
    List<Benchmark> models =
        settings
            .jobs()
            .map(
                "Benchmark models", paths, path -> new Benchmark(path, settings.referenceStates()));
    List<Optional<Line>> proofs =
        settings
            .jobs()
            .map(
                "Proofs of benchmarks",
                IntStream.range(0, paths.size()).boxed().toList(),
                index ->
                    BenchmarkProofs.prove(
                        models.get(index), paths.get(index), settings.referenceStates()));
    Page page =
        new Page("models", "Benchmark models")
            .paragraph(
                "The figures that come with each model are compared with the reference's, for models of up to "
                    + settings.referenceStates()
                    + " states, and with the fast engine's up to "
                    + Benchmark.MOST_STATES_IN_DOUBLE
                    + ". "
                    + Published.GRADES)
            .table(
                List.of(
                    "Model",
                    "States, inputs, outputs",
                    "Figure",
                    "Right",
                    "Noise",
                    "Wrong",
                    "Too small",
                    "Note"),
                models.stream().flatMap(model -> rows(model).stream()).toList());
    Provenance provenance =
        settings.replay(
            "report --only models --reference-states "
                + settings.referenceStates()
                + settings.modelFolders().stream()
                    .map(folder -> " --models " + ShellText.quote(folder.toString()))
                    .collect(Collectors.joining()));
    for (int index = 0; index < models.size(); index++) {
      if (!models.get(index).published().isEmpty()) {
        addDetails(page, models.get(index), "model-" + (index + 1), provenance);
        proofs.get(index).ifPresent(page::paragraph);
      }
    }
    return Chapter.of(
        page,
        "Of "
            + models.size()
            + " models, "
            + models.stream().filter(model -> !model.published().isEmpty()).count()
            + " were compared and "
            + models.stream().filter(model -> model.system().isEmpty()).count()
            + " could not be read. Wrong published figures: "
            + having(models, Published.Grade.WRONG)
            + ". Noise: "
            + having(models, Published.Grade.NOISE)
            + ".",
        true);
  }

  private static List<Path> models(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              entry ->
                  Files.isRegularFile(entry) || Files.isDirectory(entry) || !Files.exists(entry))
          .map(entry -> entry.getFileName().toString())
          .filter(name -> !name.startsWith(".") && !name.equals(Benchmark.EXPECTED))
          .map(
              name -> {
                Matcher member = MEMBER.matcher(name);
                return member.matches() ? member.group(1) : name;
              })
          .distinct()
          .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
          .map(folder::resolve)
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Cannot list " + folder + ". Check its permissions.", e);
    }
  }

  private static String having(List<Benchmark> models, Published.Grade grade) {
    String names =
        models.stream()
            .flatMap(
                model ->
                    model.published().stream()
                        .filter(figures -> figures.count(grade) > 0)
                        .map(figures -> figures.quantity() + " of " + model.name()))
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "none" : names;
  }

  private static List<List<Line>> rows(Benchmark model) {
    String size =
        model
            .system()
            .map(system -> system.states() + ", " + system.inputs() + ", " + system.outputs())
            .orElse("cannot be read");
    String notes = String.join(" ", model.notes());
    if (model.published().isEmpty()) {
      return List.of(Block.Table.row(model.name(), size, "", "", "", "", "", notes));
    }
    List<List<Line>> rows = new ArrayList<>();
    for (Published figures : model.published()) {
      boolean first = rows.isEmpty();
      int wrong = figures.count(Published.Grade.WRONG);
      rows.add(
          Block.Table.row(
              first ? Line.EMPTY.link(model.name(), "models", model.name()) : "",
              first ? size : "",
              figures.quantity(),
              figures.count(Published.Grade.RIGHT),
              figures.count(Published.Grade.NOISE),
              wrong == 0 ? "0" : Line.EMPTY.marked(Verdict.VIOLATED, Integer.toString(wrong)),
              figures.count(Published.Grade.TOO_SMALL),
              ((first ? notes + " " : "") + figures.remark()).strip()));
    }
    return rows;
  }

  private static void addDetails(
      Page page, Benchmark model, String filePrefix, Provenance provenance) {

    String precision = model.precision();
    String input = Checksum.of(model.system().orElseThrow());
    page.heading(model.name());
    model.published().forEach(figures -> page.paragraph(figures.findings()));
    List<Block.Image> images =
        model.published().stream()
            .filter(figures -> figures.size() >= LEAST_DRAWN)
            .map(
                figures ->
                    new Block.Image(
                        filePrefix + "-" + figures.quantity() + ".svg",
                        figures.chart().title(),
                        figures.chart().toSvg(provenance.describe(precision, input))))
            .toList();
    if (!images.isEmpty()) {
      page.figures(images);
    }
    page.note(Line.note(provenance, precision, input));
  }
}
