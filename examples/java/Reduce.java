import java.nio.file.Path;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.files.ModelFiles;

/**
 * Hands morcheck's systems to Java code, with no build of its own.
 *
 * <pre>
 * morcheck audit --method bt --command 'java -cp cli/target/morcheck.jar examples/java/Reduce.java {in} {out}'
 * </pre>
 */
public final class Reduce {
  public static void main(String[] files) {
    Path in = Path.of(files[0]);
    int order = (int) ModelFiles.readMatrix(in, "order").orElseThrow().realParts()[0];
    ModelFiles.write(reduce(ModelFiles.read(in), order), Path.of(files[1]));
  }

  /** Put your own code here. {@code realParts()} and {@code Matrix.dense} go column by column. */
  private static LinearSystem reduce(LinearSystem system, int order) {
    return FastEngine.create().reduce(system, BalancedTruncation.toOrder(order)).model();
  }
}
