package org.morcheck.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of the {@code morcheck} command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    loadVectorModule();
    System.exit(CommandRunner.run(args, utf8(System.out), utf8(System.err)));
  }

  /**
   * A jar's manifest cannot ask for an incubator module, but it can export the JDK's own loader of
   * late modules. So plain {@code java -jar} gets the vector kernels, with no second process and no
   * warning. Where the JVM refuses, the scalar kernels run unless {@code --add-modules} was given.
   */
  private static void loadVectorModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException refused) {
      // The scalar kernels do the same work, more slowly.
    }
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
