package org.morcheck.fast.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The multiply-add of all kernels: fused, unless the processor would have to emulate that. */
public final class Fused {
  static final boolean IN_HARDWARE = isEvidentlyQuick() || virtualMachineFuses();

  private Fused() {}

  /** Returns ab + c. */
  public static double multiplyAdd(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /** Asking the virtual machine is slow; emulation, at microseconds a call, never passes this. */
  private static boolean isEvidentlyQuick() {
    int calls = 200;
    double sum = Math.fma(0.1, 0.3, 0.7);
    long start = System.nanoTime();
    for (int call = 0; call < calls; call++) {
      sum = Math.fma(sum, 0.3, 0.7);
    }
    return System.nanoTime() - start < 100L * calls && sum > 0;
  }

  private static boolean virtualMachineFuses() {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null || Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return true;
    }
  }
}
