package org.morcheck.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the public data that lies beside the checkout and is no part of the project. */
public final class SharedFiles {
  private SharedFiles() {}

  /** Returns the root of the checkout. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("morcheck.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a file such as {@code models/build.mat}; skips the test if the folder is absent. */
  public static Path require(String relativePath) {
    Path folder = projectRoot().resolveSibling("shared");
    Assumptions.assumeTrue(
        Files.isDirectory(folder),
        "needs " + relativePath + " from the public data folder, which is absent: " + folder);
    return folder.resolve(relativePath);
  }
}
