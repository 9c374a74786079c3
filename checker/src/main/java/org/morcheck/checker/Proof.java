package org.morcheck.checker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A proof, read whole. Witnesses establish facts, and every claim must follow from its fact. */
public final class Proof {
  /** The most states, inputs or outputs of a system. */
  public static final int MAX_SIZE = 400;

  private static final int MAX_BYTES = 200_000_000;
  private final Node root;
  private final Matrix sampleTime;
  private final Map<String, StateSpace> systems = new HashMap<>();
  private final Map<String, Enclosure> facts = new HashMap<>();
  private final List<Runnable> checks = new ArrayList<>();
  private final List<Claim> claims;
  private String boundFormula = "";

  /** The statement lower ≤ quantity ≤ upper, with exact numbers as the file has them. */
  public record Claim(String quantity, String lower, String upper) {}

  /** Reads a proof without checking it; throws {@link ProofException} unless it is well formed. */
  public Proof(byte[] json) {
    if (json.length > MAX_BYTES) {
      throw new ProofException(2, "The file is larger than the 200 MB that a proof may have.");
    }
    root = Node.parse(json);
    root.expect(root.get("format", String.class).equals("morcheck-proof"), "it has another format");
    root.expect(root.get("version", Integer.class) == 1, "this checker knows only version 1");
    sampleTime = root.nonNegative("dt");
    StateSpace model = StateSpace.read(root.child("model"), !sampleTime.isZero());
    witness("model", model, "");
    if (root.has("reduced")) {
      StateSpace reduced = StateSpace.read(root.child("reduced"), model.discrete());
      boolean fits = model.d().rows == reduced.d().rows && model.d().columns == reduced.d().columns;
      root.expect(fits, "the two systems differ in their inputs or outputs");
      witness("reduced", reduced, "Reduced");
      witness("error", model.minus(reduced), "Error");
      root.optional("bound", node -> bound(node, model.a().rows / 2, reduced.a().rows / 2), checks);
      root.optional("truncation", node -> truncation(node, model, reduced), checks);
    }
    root.each("unproved", x -> x.get("quantity", String.class) + x.get("reason", String.class));
    root.expect(root.has("claims"), "claims is missing");
    claims = root.each("claims", this::claim);
    long quantities = claims.stream().map(Claim::quantity).distinct().count();
    root.expect(quantities == claims.size(), "a quantity is claimed twice");
    root.expectAllRead();
  }

  /** Reads a file in the same way. */
  public static Proof read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new Proof(in.readNBytes(MAX_BYTES + 1));
    } catch (IOException e) {
      throw new ProofException(2, "Cannot read " + file + ". Check its name and permissions.");
    }
  }

  /** Returns the claims if all are proved, or throws. Progress hears of checks done and due. */
  public List<Claim> check(BiConsumer<Integer, Integer> progress) {
    root.require(!claims.isEmpty(), "it claims nothing");
    for (int done = 0; done < checks.size(); done++) {
      progress.accept(done, checks.size());
      checks.get(done).run();
    }
    return claims;
  }

  /** Returns whether "model" or "reduced" is exactly the model of another proof. */
  public boolean isAbout(String role, Proof other) {
    StateSpace own = systems.get(role);
    StateSpace given = Objects.requireNonNull(other.systems.get("model"));
    return own != null && sampleTime.isSame(other.sampleTime) && own.isSame(given);
  }

  /** Returns the sum that errorBound stands for, which the file is free to choose. */
  public String boundFormula() {
    return boundFormula;
  }

  private void witness(String role, StateSpace system, String suffix) {
    systems.put(role, system);
    if (root.has(role + "Witnesses")) {
      new Theorems(system, suffix, facts).read(root.child(role + "Witnesses"), checks);
    }
  }

  /** Sums the dropped values. Of distinct ones, the lower sum takes only those that must differ. */
  private Runnable bound(Node node, int states, int order) {
    int factor = node.count("factor", 1, 2);
    boolean distinct = node.count("distinct", 0, 1) == 1;
    String terms = "the sum of the " + (distinct ? "distinct " : "") + "hsv[k] with k > " + order;
    boundFormula = factor + " * (" + node.unread().get("level") + " + " + terms + ")";
    Matrix level = node.nonNegative("level");
    return () -> {
      Matrix lower = level;
      Matrix upper = level;
      for (int k = order + 1; k <= states; k++) {
        Enclosure value = fact("hsv[" + k + "]");
        boolean mayRepeat =
            distinct
                && k > order + 1
                && value.upper().compare(fact("hsv[" + (k - 1) + "]").lower()) >= 0;
        lower = mayRepeat ? lower : lower.plus(value.lower());
        upper = upper.plus(value.upper());
      }
      Matrix times = Matrix.of(factor);
      facts.put("errorBound", new Enclosure(lower.times(times), upper.times(times)));
    };
  }

  /** Multiplies out (Â, B̂, Ĉ, D̂, Ê) = (WAV, WB, CV, D, WEV), where W = Zᵀ. */
  private Runnable truncation(Node node, StateSpace full, StateSpace reduced) {
    Matrix w = node.complex("W", reduced.a().rows / 2, full.a().rows / 2);
    Matrix v = node.complex("V", full.a().rows / 2, reduced.a().rows / 2);
    return () -> {
      Matrix a = w.times(full.a()).times(v);
      Matrix e = w.times(full.e()).times(v);
      List<Matrix> projected = List.of(a, w.times(full.b()), full.c().times(v), full.d(), e);
      for (int i = 0; i < projected.size(); i++) {
        Matrix size = projected.get(i).minus(reduced.matrices().get(i)).largest();
        facts.put("truncation[" + "ABCDE".charAt(i) + "]", new Enclosure(size, size));
      }
    };
  }

  private Claim claim(Node node) {
    String name = node.get("quantity", String.class);
    Claim claim = new Claim(name, node.get("lower", String.class), node.get("upper", String.class));
    Matrix lower = node.number(claim.lower);
    Matrix upper = node.number(claim.upper);
    checks.add(() -> node.requireAtMost(lower, fact(name).lower(), name + " may be lower"));
    checks.add(() -> node.requireAtMost(fact(name).upper(), upper, name + " may be higher"));
    return claim;
  }

  Enclosure fact(String quantity) {
    root.require(facts.containsKey(quantity), "no witness encloses " + quantity);
    return Objects.requireNonNull(facts.get(quantity));
  }
}
