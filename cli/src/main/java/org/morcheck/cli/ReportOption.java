package org.morcheck.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Progress;
import org.morcheck.model.spi.AtomicFiles;
import org.morcheck.reports.spi.ReductionPage;
import picocli.CommandLine.Option;

/** The flag that asks for a page on a judged reduction. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page of verdicts and plots.")
  private @Nullable Path file;

  boolean isAsked() {
    return file != null;
  }

  /** Fails before the long work, and keeps the page from replacing one of the command's models. */
  void checkWritable() {
    if (file != null) {
      if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
        throw new BadInputException(
            "The report '" + file + "' is a page. Give it the extension .html.");
      }
      AtomicFiles.checkWritable(file);
    }
  }

  /** Renders the page now, and returns the step that writes it. */
  Runnable prepare(ReductionPage page, Progress progress) {
    return prepare(() -> page.render(progress));
  }

  /** Does the same for a page that is rendered only if it is asked for. */
  Runnable prepare(Supplier<String> page) {
    Path target = file;
    if (target == null) {
      return () -> {};
    }
    String html = page.get();
    return () -> AtomicFiles.writeString(target, html);
  }
}
