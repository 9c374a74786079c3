package org.morcheck.reports.spi;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.spi.AtomicFiles;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.site.Report;
import org.morcheck.reports.internal.site.Settings;
import org.morcheck.reports.internal.study.Jobs;
import org.morcheck.reports.internal.study.Journal;
import org.morcheck.reports.internal.study.Results;
import org.morcheck.reports.internal.study.Studies;
import org.morcheck.reports.internal.study.Study;

/**
 * Long work that ends in a folder of files: a study, a sweep or the correctness report.
 *
 * @param folder where the files go; an interrupted run resumes from what it left there
 * @param provenance the version, the seed and the command that gives these files
 * @param quick whether to keep to a few points on small systems
 * @param fresh whether to discard what an interrupted run left
 * @param threads how many points run at a time
 * @param progress hears of each finished point
 */
public record Batch(
    Path folder,
    Provenance provenance,
    boolean quick,
    boolean fresh,
    int threads,
    Progress progress) {
  /**
   * What a study found.
   *
   * @param json its JSON document
   * @param text the same for a person
   * @param resumed how many points come from an interrupted run
   * @param measured whether any subject gave an answer
   */
  public record Summary(Map<String, Object> json, String text, int resumed, boolean measured) {}

  /**
   * What a report found.
   *
   * @param verdict the worst on morcheck's own results
   * @param sections a sentence on each
   * @param front the page to open
   */
  public record Site(Verdict verdict, Map<Section, String> sections, Path front) {}

  private Studies studies() {
    return new Studies(provenance.seed(), quick);
  }

  /** Returns the titles of the built-in studies, by name. */
  public Map<String, String> titles() {
    Map<String, String> titles = new LinkedHashMap<>();
    studies().all().forEach(study -> titles.put(study.brief().name(), study.brief().title()));
    return titles;
  }

  /** Runs a built-in study. */
  public Summary study(String name) {
    return run(studies().get(name), "");
  }

  /** Runs a sweep over the named model, which {@code loader} reads. */
  public Summary sweep(SweepPlan plan, String model, Function<String, LinearSystem> loader) {
    SweepPlan.Planned planned = plan.over(model, loader, provenance.seed());
    return run(planned.study(), planned.input());
  }

  private Summary run(Study study, String input) {
    Jobs jobs = new Jobs(threads, progress);
    Journal journal = journal(input);
    Results results = study.run(journal, jobs);
    Map<String, String> files = results.files(provenance);
    journal.finish(files);
    String wrote = "Wrote " + String.join(", ", files.keySet()) + " in " + folder + ".\n";
    return new Summary(
        results.json(provenance),
        results.text() + wrote,
        journal.recalled(),
        results.hasSubjectValue());
  }

  /** Builds the report, on so many systems for each method and on the models of some folders. */
  public Site report(
      Set<Section> sections, Format format, int tries, List<Path> models, int referenceStates) {
    Settings settings =
        new Settings(
            studies(), tries, models, referenceStates, provenance, new Jobs(threads, progress));
    Journal journal = journal("");
    Path front = folder.resolve(format.address(Format.FRONT));
    AtomicFiles.checkWritable(front);
    Report report = new Report(sections, settings, journal);
    journal.finish(report.files(format));
    return new Site(report.verdict(), report.summaries(), front);
  }

  /** Opens the journal of this command line; {@code input} tells apart files of the same name. */
  private Journal journal(String input) {
    Journal journal = new Journal(folder, provenance + input);
    if (fresh) {
      journal.clear();
    }
    return journal;
  }
}
