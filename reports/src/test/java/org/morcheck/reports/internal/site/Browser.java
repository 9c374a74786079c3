package org.morcheck.reports.internal.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Opens pages from files in headless Chromium, and returns what {@code inspect.html} finds. */
final class Browser {
  private static final Pattern FINDINGS =
      Pattern.compile("(?s)<pre id=\"findings\">(.*)DONE</pre>");

  private Browser() {}

  /** Skips the test unless the variable CHROMIUM, or the path, has a browser. */
  private static String executable() {
    Stream<Path> onPath =
        Pattern.compile(Pattern.quote(java.io.File.pathSeparator))
            .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(Path.of(folder)::resolve));
    Optional<Path> found =
        Stream.concat(Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of), onPath)
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(
        found.isPresent(), "Chromium is not installed; set CHROMIUM to its path");
    return found.orElseThrow().toString();
  }

  /** Returns one line for each fault of the pages, which lie in the folder. */
  static List<String> faults(Path folder, List<String> pages, Path scratch)
      throws IOException, InterruptedException {
    Path inspector = folder.resolve("inspect.html");
    try (InputStream source =
        Objects.requireNonNull(Browser.class.getResourceAsStream("inspect.html"))) {
      Files.copy(source, inspector, StandardCopyOption.REPLACE_EXISTING);
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                executable(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--dump-dom",
                inspector.toUri() + "#" + String.join(",", pages)));
    // Chromium refuses to start as root with its sandbox on.
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path dom = scratch.resolve("dom.html");
    Path log = scratch.resolve("browser.log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("the browser ends").isTrue();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    Matcher findings = FINDINGS.matcher(Files.readString(dom));
    assertThat(findings.find())
        .as("the inspection ends; the browser said:%n%s", Files.readString(log))
        .isTrue();
    return findings.group(1).lines().toList();
  }
}
