package org.morcheck.fast.internal.kernel;

import java.util.Optional;

/** Chooses between the scalar and the vector kernels. */
public final class KernelChoice {
  private static final Kernels CURRENT = vector().orElse(ScalarKernels.INSTANCE);

  private KernelChoice() {}

  static Kernels current() {
    return CURRENT;
  }

  /** Loads the vector kernels, if the incubator module and fused multiply-adds are there. */
  static Optional<Kernels> vector() {
    if (!Fused.IN_HARDWARE) {
      return Optional.empty();
    }
    try {
      Class<?> type = Class.forName(Kernels.class.getPackageName() + ".VectorKernels");
      return Optional.of(type.asSubclass(Kernels.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }
}
