package org.morcheck.checker;

import java.io.PrintStream;
import java.nio.file.Path;

/** The checker as a program of its own: {@code java -jar morcheck-checker.jar FILE}. */
final class Main {
  public static void main(String[] args) {
    System.exit(run(args, System.out, System.err));
  }

  static int run(String[] args, PrintStream out, PrintStream err) {
    try {
      if (args.length != 1) {
        throw new ProofException(2, "Give the name of one proof file.");
      }
      Proof proof = Proof.read(Path.of(args[0]));
      for (Proof.Claim claim : proof.check((done, due) -> {})) {
        out.printf("proved: %s <= %s <= %s%n", claim.lower(), claim.quantity(), claim.upper());
      }
      out.println(proof.boundFormula().isEmpty() ? "" : "errorBound is " + proof.boundFormula());
      return out.checkError() ? 2 : 0;
    } catch (ProofException | OutOfMemoryError e) {
      err.println(e.getMessage());
      return e instanceof ProofException known ? known.exitCode : 2;
    }
  }
}
