package org.morcheck.oracle.internal.audit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.properties.spi.Systems;

/**
 * The folder of counterexamples, which run first in every later audit of their method.
 *
 * @param folder it is made when the first case is saved
 * @param method the method whose cases are meant
 */
public record CaseFolder(Path folder, AuditedMethod method) {
  private static final int NAME_BYTES = 5;

  /** Refuses a folder that cannot be made, ahead of the long work. */
  public CaseFolder {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing)) {
      throw new BadInputException(
          "Cannot save cases in "
              + folder
              + ": "
              + existing
              + " is no folder. Choose another with --save.");
    }
  }

  /** Returns the folder for undecided cases, which no later audit runs unasked. */
  CaseFolder undecided() {
    return new CaseFolder(folder.resolve("undecided"), method);
  }

  /** Returns the saved cases, by name. */
  public List<Path> cases() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    Pattern name =
        Pattern.compile(
            Pattern.quote(method.name()) + "-\\p{XDigit}{" + 2 * NAME_BYTES + "}\\.mat");
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> name.matcher(file.getFileName().toString()).matches())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot list the cases in " + folder + ": " + e + ". Choose another folder with --save.",
          e);
    }
  }

  /** Saves a case under a name made from its content, so that finding it again adds no file. */
  public Path save(Problem problem) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256")
              .digest(fingerprint(problem).getBytes(StandardCharsets.UTF_8));
      Path file =
          Files.createDirectories(folder)
              .resolve(
                  method.name() + "-" + HexFormat.of().formatHex(digest, 0, NAME_BYTES) + ".mat");
      ProblemFiles.write(problem, method, file);
      return file;
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new BadInputException(
          "Cannot save the counterexample in "
              + folder
              + ": "
              + e
              + ". Choose another folder with --save.",
          e);
    }
  }

  private static String fingerprint(Problem problem) {
    LinearSystem system = problem.system();
    return Stream.of(system.a(), system.b(), system.c(), system.d(), Systems.eOf(system))
        .map(
            matrix ->
                Arrays.toString(
                    Arrays.stream(matrix.realParts())
                        .mapToLong(Double::doubleToLongBits)
                        .toArray()))
        .collect(
            Collectors.joining(
                "", system.sampleTime() + " " + problem.order() + " " + problem.point(), ""));
  }
}
