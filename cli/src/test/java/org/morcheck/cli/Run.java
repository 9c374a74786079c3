package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.morcheck.reports.spi.JsonObject;

/** One run of the command line, in this JVM. */
record Run(int exitCode, String out, String err, Path scratch) {
  /** Splits the line at spaces; {@code @name} stands for a file in the scratch folder. */
  static Run of(Path scratch, String line, String... more) {
    String[] args =
        Stream.concat(
                Stream.of(line.split(" ", -1))
                    .map(
                        word ->
                            word.startsWith("@")
                                ? scratch.resolve(word.substring(1)).toString()
                                : word),
                Stream.of(more))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode = CommandRunner.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Run(exitCode, out.toString(), err.toString(), scratch);
  }

  Run expect(int expected) {
    assertThat(exitCode).as("exit code after\n%s%s", out, err).isEqualTo(expected);
    return this;
  }

  JsonObject json() throws IOException {
    return JsonObject.read(Files.writeString(scratch.resolve("stdout.json"), out), "a result");
  }
}
